using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Learning;

/// <summary>Where a program prints: to a file, on stderr, or with neither where the command already says.</summary>
internal sealed record OutputPlace(string? File = null, bool IsStderr = false)
{
    public override string ToString() => File is not null ? $"the file {File}" : IsStderr ? "stderr" : "stdout";
}

/// <summary>All that init found out about a program.</summary>
internal sealed record Discovery(OutputPlace Place, Lesson Lesson)
{
    /// <summary>The fields that it prints, if it keeps to the decoder contract.</summary>
    public IReadOnlyList<Field>? ContractFields { get; init; }

    /// <summary>Its other outputs that hold fields. A run judges one.</summary>
    public IReadOnlyList<(OutputPlace Place, IReadOnlyList<Field> Fields)> Elsewhere { get; init; } = [];

    public IEnumerable<string> Unjudged =>
        Lesson.Unjudged.Concat(Elsewhere.Select(other => $"{other.Place} ({string.Join(", ", other.Fields)})"));
}
