using System.Globalization;
using System.Text;
using LxConformance.Foundation;
using LxConformance.Recordings.Text;

namespace LxConformance.Recordings.Export;

/// <summary>Buffered UTF-8 for the text formats, with numbers in the shortest form that reads back exactly.</summary>
internal sealed class TextOutput(Stream output)
{
    private const int LongestNumber = 32;

    // Decimals that a sample commonly has. Such a number is printed from an integer, several times faster.
    private const double QuickScale = 1e6;
    private const double QuickLimit = 4e9;

    private readonly byte[] buffer = new byte[1 << 16];
    private int length;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(buffer.AsSpan(length)))
        {
            length += bytes.Length;
            return;
        }

        Flush();
        output.Write(bytes);
    }

    public void Write(double value, int leastDecimals = 0)
    {
        if (buffer.Length - length < LongestNumber)
        {
            Flush();
        }

        var free = buffer.AsSpan(length);
        var scaled = Math.Round(Math.Abs(value) * QuickScale);
        if (Math.Abs(value) >= QuickLimit || scaled / QuickScale != Math.Abs(value))
        {
            value.TryFormat(free, out var count, default, CultureInfo.InvariantCulture);
            length += count;
            return;
        }

        var (whole, fraction) = Math.DivRem((long)scaled, (long)QuickScale);
        free[0] = (byte)'-';
        var point = value < 0 ? 1 : 0;
        whole.TryFormat(free[point..], out var digits, default, CultureInfo.InvariantCulture);
        point += digits;
        (fraction + (long)QuickScale).TryFormat(free[point..], out digits, default, CultureInfo.InvariantCulture);
        free[point] = (byte)'.';
        var decimals = Math.Max(leastDecimals, free.Slice(point + 1, digits - 1).LastIndexOfAnyExcept((byte)'0') + 1);
        length += point + (decimals > 0 ? decimals + 1 : 0);
    }

    /// <summary>
    /// What writes one channel's values: <paramref name="absent"/> for NaN, <paramref name="flags"/> for a flag's 0 and 1,
    /// a label as <paramref name="quote"/> gives it, and otherwise the number.
    /// </summary>
    public Action<double> ValueWriter(Channel channel, string absent, string[] flags, Func<string, string> quote)
    {
        var nothing = Encoding.UTF8.GetBytes(absent);
        var words = (channel.Labels?.Select(quote) ?? (channel.Kind == ChannelKind.Flag ? flags : []))
            .Select(Encoding.UTF8.GetBytes).ToArray();
        return value =>
        {
            if (double.IsNaN(value) || (value < words.Length && value == (uint)value))
            {
                Write(double.IsNaN(value) ? nothing : words[(int)value]);
            }
            else
            {
                Write(value);
            }
        };
    }

    public void WriteTime(double seconds, TimeFormat format, ReadOnlySpan<byte> quote)
    {
        if (format != TimeFormat.Iso8601)
        {
            Write(seconds, leastDecimals: 3);
            return;
        }

        Write(quote);
        Write(Recording.IsEpochTime(seconds)
            ? TimeText.Format(seconds)
            : throw new InvalidInputException(
                FormattableString.Invariant($"the timestamp {seconds} is not a date; use another --time-format")));
        Write(quote);
    }

    public void Flush()
    {
        output.Write(buffer, 0, length);
        length = 0;
    }
}
