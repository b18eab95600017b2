using System.Globalization;
using System.Text;
using LxConformance.Foundation;

namespace LxConformance.Recordings.Edf;

/// <summary>The header of EDF and of BDF, which differs in its first bytes and in having 24-bit samples.</summary>
internal sealed record EdfHeader(bool IsBdf, long Records, double RecordSeconds, IReadOnlyList<EdfSignal> Signals)
{
    public const string Unknown = "X";

    private const int BlockBytes = 256;
    private const int TextWidth = 80;
    private const int Number = EdfNumber.Width;
    private const string EdfMark = "0       ";
    private const string BdfMark = "\u00ffBIOSEMI";

    // Two-digit years run from 1985 to 2084, and the first day stands for "not known".
    private static readonly DateTime Earliest = new(1985, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly int[] SignalWidths =
        [EdfSignal.LongestLabel, TextWidth, Number, Number, Number, Number, Number, TextWidth, Number, 32];

    public string Patient { get; init; } = "";

    /// <summary>The recording field: under EDF+, the date, then the session, the technician and the equipment.</summary>
    public string Identification { get; init; } = "";

    public DateTime? Start { get; init; }

    public int SampleBytes => IsBdf ? 3 : 2;

    public long RecordBytes => Signals.Sum(signal => (long)signal.SamplesPerRecord) * SampleBytes;

    /// <summary>Null when the bytes start neither format.</summary>
    public static RecordingFormat? FormatOf(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head[..Math.Min(head.Length, BlockBytes)]) switch
        {
            var text when text.StartsWith(BdfMark, StringComparison.Ordinal) => RecordingFormat.Bdf,
            var text when text.StartsWith(EdfMark, StringComparison.Ordinal) && !text.Contains('\n') => RecordingFormat.Edf,
            _ => null,
        };

    /// <summary>The header allows only printable ASCII. A text that has none of it becomes <paramref name="otherwise"/>.</summary>
    public static string Ascii(string text, string otherwise) => text.Any(letter => letter is > ' ' and <= '~')
        ? string.Concat(text.Trim().Select(letter => letter is >= ' ' and <= '~' ? letter : '_'))
        : otherwise;

    public static EdfHeader Read(Stream input)
    {
        var bytes = ReadBlock(input, BlockBytes);
        var main = Cut(bytes, [Number, TextWidth, TextWidth, Number, Number, Number, 44, Number, Number, 4], 1)[0];
        var count = Whole(main[9], "number of signals", 1);
        RecordingLimits.Require(count <= RecordingLimits.Channels, "signals", RecordingLimits.Channels);
        var signals = Cut(ReadBlock(input, count * BlockBytes), SignalWidths, count)
            .Select(fields => new EdfSignal(fields[0], Whole(fields[8], "samples per record", 1))
            {
                Transducer = fields[1],
                Unit = fields[2],
                Physical = (Real(fields[3], "physical minimum"), Real(fields[4], "physical maximum")),
                Digital = (Whole(fields[5], "digital minimum", int.MinValue), Whole(fields[6], "digital maximum", int.MinValue)),
                Prefiltering = fields[7],
            });
        return new(
            bytes[0] == byte.MaxValue, Whole(main[7], "number of records", -1), Real(main[8], "record duration"), [.. signals])
        {
            Patient = main[1],
            Identification = main[2],
            Start = ParseStart($"{main[3]} {main[4]}"),
        };
    }

    public byte[] ToBytes()
    {
        var start = Start ?? Earliest;
        var text = new StringBuilder(IsBdf ? BdfMark : EdfMark);
        void Put(string field, int width) => text.Append(field.PadRight(width), 0, width);

        Put(Patient, TextWidth);
        Put(Identification, TextWidth);
        Put(start.ToString(start.Year < Earliest.Year + 100 ? "dd.MM.yy" : "dd.MM.'yy'", CultureInfo.InvariantCulture), Number);
        Put(start.ToString("HH.mm.ss", CultureInfo.InvariantCulture), Number);
        Put(EdfNumber.Format((Signals.Count + 1) * BlockBytes), Number);
        Put(IsBdf ? "BDF+C" : "EDF+C", 44);
        Put(EdfNumber.Format(Records), Number);
        Put(EdfNumber.Format(RecordSeconds), Number);
        Put(EdfNumber.Format(Signals.Count), 4);
        var rows = Signals.Select(signal => (string[])
        [
            signal.Label, signal.Transducer, signal.Unit, EdfNumber.Format(signal.Physical.Least),
            EdfNumber.Format(signal.Physical.Most),
            EdfNumber.Format(signal.Digital.Least), EdfNumber.Format(signal.Digital.Most), signal.Prefiltering,
            EdfNumber.Format(signal.SamplesPerRecord), "",
        ]).ToList();
        foreach (var (field, width) in SignalWidths.Index())
        {
            rows.ForEach(row => Put(row[field], width));
        }

        return Encoding.Latin1.GetBytes(text.ToString());
    }

    private static byte[] ReadBlock(Stream input, int length)
    {
        var block = new byte[length];
        return input.ReadAtLeast(block, length, throwOnEndOfStream: false) == length
            ? block
            : throw new InvalidInputException("its EDF header is cut short");
    }

    // Each field is stored for all the signals before the next field begins.
    private static string[][] Cut(byte[] block, int[] widths, int count) =>
    [
        .. Enumerable.Range(0, count).Select(signal => widths
            .Select((width, field) =>
                TextInput.DecodeNarrow(block.AsSpan(widths[..field].Sum() * count + signal * width, width)).Trim(' ', '\0'))
            .ToArray()),
    ];

    // Some writers use their locale's decimal comma.
    private static double Real(string field, string name) => Text.NumberText.TryParse(field.Replace(',', '.'), '.', out var value)
        ? value
        : throw Bad(field, name);

    private static int Whole(string field, string name, int least) =>
        Real(field, name) is var value && value >= least && value == (int)value ? (int)value : throw Bad(field, name);

    private static InvalidInputException Bad(string field, string name) =>
        new($"its EDF header gives '{Printable.Escape(field)}' as the {name}");

    private static DateTime? ParseStart(string text)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.Calendar = new GregorianCalendar { TwoDigitYearMax = Earliest.Year + 99 };
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(text.Replace(':', '.'), "dd.MM.yy HH.mm.ss", culture, Utc, out var start)
            && start.Date > Earliest ? start : null;
    }
}
