using System.Text.Json;
using LxConformance.Tests.Conformance.Models;

namespace LxConformance.Tests.Conformance.Learning;

/// <summary>Each shape, convention and selection: a right program passes, and the same with one field wrong fails.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ShapeTests
{
    private static readonly ModelDecoder Fx2 = ModelDecoder.Fx2;
    private static readonly ModelDecoder Pulse = ModelDecoder.Ubpulse with { Holds = true };
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private static readonly Shape[] Shapes =
    [
        new("banner and log prefix", Pulse, "ppg bpm", all => all
            .Select(p => $"2026-03-0{1 + (p.Number % 9)} 10:00:{p.Number % 60:00},123 INFO ppg={p["ppg"]} hr={Or(p["bpm"], "--")}")
            .Prepend("opening port 3 at 115200")),
        new("Korean labels and words", Pulse, "ppg finger", all =>
            all.Select(p => $"맥파: {p["ppg"]}, 손가락: {(p.Is("finger") ? "있음" : "없음")}")),
        new("full-width labels", Pulse, "interval_ms stable",
            all => all.Select(p => $"間隔：{p["interval_ms"]}ms　状態：{(p.Is("stable") ? "安定" : "不安定")}")),
        new("several lines under headings", Fx2, "eeg1 eeg2", all => Measuring(all)
            .SelectMany(p => new[] { $"--- packet {p.Number} ---", "Left:", $"  value: {p["eeg1"]}", "Right:", $"  value: {p["eeg2"]}" })),
        new("bare columns with a clock and a counter", Pulse, "ppg beat",
            all => all.Select(p => $"{1.7e9 + (p.Number / 256.0):0.000}\t{p.Number}\t{p["ppg"] - 2048}\t{p["beat"] * 64}"),
                "centred", "masked"),
        new("a block when any of its lines changes", Pulse, "finger stable", all =>
            Changes(all.Select(p => $"changed\nfinger: {p.Is("finger")}\nstable: {p.Is("stable")}")), "when finger or stable changes"),
        new("a letter before each value", Pulse, "ppg interval_ms",
            all => all.SelectMany(p => new[] { $"S{p["ppg"]}", $"Q{p["interval_ms"]}" }.Take(p.Is("beat") ? 2 : 1))),
        new("a process ID in the prefix", Pulse, "ppg",
            all => all.Chunk(100_000).SelectMany(run => run.Select(p => $"logger[{run.Length + 5000}]: ppg={p["ppg"]}"))),
        new("a constant 1", Pulse, "ppg", all => all.Select(p => $"1,{p["ppg"]}")),
        new("a count with a colon, and a phrase", Pulse, "interval_ms finger", all =>
            all.Select(p => $"packet {p.Number}: RR {p["interval_ms"]} ms, finger {(p.Is("finger") ? "on" : "off")}")),
        new("decimal commas", Pulse, "perfusion_pct ppg", all => all
            .Select(p => $"{p["ppg"]};{Or(p["perfusion_pct"], "")}".Replace('.', ',')).Prepend("PPG;PI")),
        new("tuple", Fx2, "eeg1_uv worn", all =>
            Measuring(all).Select(p => $"({p["eeg1_uv"]:0.0}, {p.Is("worn")})"), "rounded to 1 decimal"),
        new("nested dict", Pulse, "ppg finger bpm",
            all => all.Select(p =>
                $"{{'wave': np.int64({p["ppg"]}), 's': {{'finger': {p.Is("finger")}, 'x': [0, {Or(p["bpm"], "None")}]}}}}")),
        new("indented JSON", Pulse, "interval_ms pc", all => all
            .Select(p => JsonSerializer.Serialize(new { n = p["pc"], 간격 = new { s = p["interval_ms"] / 1000 } }, Indented)), "in seconds"),
        new("JSON of several kinds", Pulse, "ppg bpm", all => all.SelectMany(p =>
            new[] { $"{{\"type\":\"wave\",\"value\":{p["ppg"]}}}",
                $"{{\"type\":\"rate\",\"value\":{p["bpm"]}}}" }.Take(p["pc"] == 2 ? 2 : 1))),
        new("full batches", Pulse, "ppg interval_ms", all => all.Chunk(50).Where(batch => batch.Length == 50)
            .Select(batch => $"{{\"rr\":{batch[^1]["interval_ms"]},\"ppg\":[{string.Join(',', batch.Select(p => p["ppg"]))}]}}"),
            "full batches of 50", "for its last sample"),
        new("interleaved batches", Fx2, "eeg2 eeg1", all => Measuring(all).Chunk(10)
            .Select((batch, index) => $"{index} {string.Join(' ', batch.Select(p => $"{p["eeg1"]} {p["eeg2"]}"))}")),
        new("whole spectra", Fx2, "spectrum_power", WholeSpectra, "left spectrum that arrives whole"),
        new("a sentence for each mode", Fx2, "eeg1 battery_pct charge_min", all => all.Select(p => p["mode"] switch
        {
            0 => $"[standby] battery {p["battery_pct"]}%",
            1 => $"[measuring] left {p["eeg1"]}",
            _ => $"[charging] for {p["charge_min"]} min",
        })),
        new("mode as a word", Fx2, "ch1_attached mode",
            all => all.Select(p => $"{Word(p["mode"], "대기", "측정", "충전")},{p["ch1_attached"]}"), "'대기' for 0"),
        new("a word that is there or not", Pulse, "ppg beat", all =>
            all.Select(p => $"{p["ppg"]}{(p.Is("beat") ? " ♥" : "")}"), "there when it is true"),
        new("a label that says the opposite", Fx2, "battery_low", all =>
            Measuring(all).Select(p => $"battery_ok={!p.Is("battery_low")}"), "inverted"),
        new("every fifth packet", Fx2, "ppg", all =>
            Measuring(all).Where((_, index) => index % 5 == 0).Select(p => $"{p["ppg"]}"), "one packet in 5"),
        new("a row a cycle", Pulse, "bpm perfusion_pct",
            all => all.Where(p => p["pc"] == 31).Select(p => $"HR {Or(p["bpm"], "0")} PI {Or(p["perfusion_pct"], "0")}"), "at PC 31"),
        new("a row a beat", Pulse, "interval_ms", all => all.Where(p => p.Is("beat"))
            .Select((p, index) =>
                $"beat {index + 1}: RR {p["interval_ms"] / 1000:0.00} s, {60_000 / Math.Max(p["interval_ms"], 1):0.0} bpm"),
            "with a beat", "in seconds"),
        new("only when a value changes", Pulse, "bpm", all =>
            Changes(all.Where(p => p["bpm"] > 0).Select(p => $"HR: {p["bpm"]}")), "when bpm changes"),
        new("only when a flag changes", Pulse, "finger",
            all => Changes(all.Select(p => p.Is("finger") ? "finger inserted" : "finger removed")), "when finger changes"),
        new("warnings of lost packets", Pulse.CountingLoss(modulus: 32), "ppg lost_packets", WithWarnings, "increase"),
    ];

    [TestCaseSource(nameof(Shapes))]
    public void InitThenRun_RightProgram_PassesWithItsConventionsShown(Shape shape)
    {
        var shipped = new Shipped(shape.Decoder, shape.Print);

        Assert.That(shipped.Passes, shipped.ToString);
        Assert.That(shipped.Fields, Is.SupersetOf(shape.Fields.Split(' ')), shipped.ToString);
        foreach (var convention in shape.Conventions)
        {
            Assert.That(shipped.Report!.Assumptions, Has.Some.Contains(convention), shipped.ToString);
        }

        Schemas.ShouldAccept("project", YamlAsJson.Of(shipped.Project));
    }

    [TestCaseSource(nameof(Shapes))]
    public void InitThenRun_FirstFieldStale_Fails(Shape shape)
    {
        var shipped = new Shipped(shape.Decoder.With(shape.Fields.Split(' ')[0], read => read with { Stale = true }), shape.Print);

        Assert.That(shipped.Passes, Is.False, shipped.ToString);
    }

    [TestCaseSource(nameof(Shapes))]
    public void InitThenRun_NoSearchForTheSync_Fails(Shape shape)
    {
        var shipped = new Shipped(shape.Decoder with { Framing = Framings.FixedBlocks }, shape.Print);

        Assert.That(shipped.Report?.VerdictName, Is.EqualTo("fail"), shipped.ToString);
    }

    [TestCase("{0}", "ppg", -16383, "ppg is off by +1")]
    [TestCase("left: {0}", "eeg2", 0, "eeg1 is swapped with eeg2, or read from its place")]
    [TestCase("Fp1_links={0}", "eeg2", 0, "eeg1 is swapped with eeg2, or read from its place")]
    [TestCase("left: {0} uV", "eeg1", -16384, "eeg1_uv is scaled by 27.732")]
    [TestCase("low_battery={0}", "battery_low", null, "battery_low is inverted")]
    [TestCase("{0}", "worn", null, "worn is inverted")]
    public void InitThenRun_ValuesThatTheListOrTheLabelRulesOut_FailWithTheMistakeNamed(string line, string field,
        int? offset, string likely)
    {
        var shipped = new Shipped(Fx2, all => Measuring(all).Select(p => line.Replace("{0}", $"{p[field] + offset ?? 1 - p[field]}")));

        shipped.Discovery!.Lesson.Placements.Single().IsDoubtful.Should().BeTrue();
        Assert.That(shipped.Report!.Certification.Causes.SelectMany(cause => cause.Hypotheses),
            Is.EqualTo(new[] { likely }), shipped.ToString);
    }

    [Test]
    public void Init_ValuesThatTheProgramWorksOut_AreListedAsUnjudged()
    {
        var shipped = new Shipped(Pulse, all =>
        {
            var mean = 0.0;
            return all.Select(p =>
                $"n={p.Number} ppg={p["ppg"]} slow={mean += (p["ppg"] - mean) / 8:0.0} part={p["ppg"] / 4095:0.000} rate=256");
        });

        Assert.That(shipped.Passes, shipped.ToString);
        shipped.Report!.Unjudged.Should().Equal(
            "n (a counter or a clock)", "slow (follows no field)", "part (worked out from ppg)", "rate (always 256)");
    }

    [Test]
    public void Init_NothingThatFollowsAField_LearnsNothing() =>
        new Shipped(Pulse, all => all.Select(p => $"packet {p.Number}")).Discovery.Should().BeNull();

    private static IEnumerable<Packet> Measuring(IEnumerable<Packet> all) => all.Where(p => p["mode"] == 1);

    private static string Or(double value, string none) => double.IsNaN(value) ? none : $"{value}";

    private static string Word(double value, params string[] words) => words.ElementAtOrDefault((int)value) ?? "?";

    private static IEnumerable<string> Changes(IEnumerable<string> lines)
    {
        var all = lines.ToList();
        return all.Where((line, index) => index == 0 || line != all[index - 1]);
    }

    private static IEnumerable<string> WithWarnings(IEnumerable<Packet> all)
    {
        var lost = 0.0;
        foreach (var p in all)
        {
            if (p["lost_packets"] > lost)
            {
                yield return $"warning: {p["lost_packets"] - lost} packets lost";
            }

            lost = p["lost_packets"];
            yield return $"{p["ppg"]}";
        }
    }

    private static IEnumerable<string> WholeSpectra(IEnumerable<Packet> all)
    {
        var bins = new List<double>();
        foreach (var p in all.Where(p => p["spectrum_channel"] == 1 && !double.IsNaN(p["spectrum_power"])))
        {
            bins = p["spectrum_bin"] == 0 ? [] : bins;
            bins.Add(p["spectrum_power"]);
            if (bins.Count == 103 && p["spectrum_bin"] == 102)
            {
                yield return $"[{string.Join(", ", bins)}]";
            }
        }
    }

    /// <param name="Name">What it shows.</param>
    /// <param name="Decoder">Gives the values.</param>
    /// <param name="Fields">The fields that must be found.</param>
    /// <param name="Print">Prints the values.</param>
    /// <param name="Conventions">Words that the certificate must have.</param>
    internal sealed record Shape(
        string Name, ModelDecoder Decoder, string Fields, Func<IEnumerable<Packet>, IEnumerable<string>> Print, params string[] Conventions)
    {
        public override string ToString() => Name;
    }
}
