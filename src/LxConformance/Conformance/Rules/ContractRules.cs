namespace LxConformance.Conformance.Rules;

/// <summary>What any decoder owes the runner. Every vector tests these.</summary>
internal static class ContractRules
{
    private const string Clause = "decoder contract";

    public static RuleList All { get; } = [];

    public static Rule Exit { get; } = All.Framing("RUN-EXIT", Clause,
        "The decoder reads its input to the end and exits with code 0, whatever the bytes were.");

    public static Rule Time { get; } = All.Framing("RUN-TIME", Clause,
        "The decoder finishes a vector within the time limit, which --timeout raises.");

    public static Rule Children { get; } = All.Must("RUN-CHILDREN", Clause,
        "No process that the decoder started is still running after it has ended.");

    public static Rule Size { get; } = All.Must("OUT-SIZE", Clause,
        "The output stays in proportion to the input: at most 1 MiB, and 8 KiB for each packet.");

    public static Rule Format { get; } = All.Must("OUT-FORMAT", Clause,
        "The output is one JSON object a line, or CSV with a header. Messages belong on stderr.");

    public static Rule Empty { get; } = All.Must("OUT-EMPTY", Clause,
        "The decoder prints at least one of the contract's fields. --map fits other names to them.");
}
