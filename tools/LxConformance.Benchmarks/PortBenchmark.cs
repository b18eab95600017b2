namespace LxConformance.Benchmarks;

internal sealed class PortBenchmark : IBenchmark
{
    private const int Rounds = 7;

    public string Name => "port";

    public string Summary => "A whole run through a port, against the same run of another lxconf. LXCONF BASELINE_LXCONF RUN_ARGUMENT...";

    public void Run(string[] arguments)
    {
        if (arguments is not [var lxconf, var baseline, _, ..])
        {
            throw new ArgumentException("Give the paths of two lxconf executables, and then the arguments of 'run'.");
        }

        double Time(string tool) => ProcessCost.Of([tool, "run", .. arguments[2..]]).Seconds;
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Ours: Time(lxconf), Baseline: Time(baseline))).ToList();
        var ours = rounds.Select(round => round.Ours).Order().ElementAt(Rounds / 2);
        var before = rounds.Select(round => round.Baseline).Order().ElementAt(Rounds / 2);
        Console.WriteLine($"{ours:0.000} s, baseline {before:0.000} s: {ours / before:0.00} times as long");
        Console.WriteLine($"medians of {Rounds}; load {ProcFiles.Load}");
    }
}
