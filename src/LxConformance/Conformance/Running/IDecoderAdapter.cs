using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Running;

/// <summary>What a decoder printed for one vector.</summary>
/// <param name="Vector">What it was given, with any packets that a port needed around it.</param>
/// <param name="Output">Its output.</param>
/// <param name="Misbehaviour">Null when it kept the contract.</param>
internal sealed record Transcript(Vector Vector, ReadOnlyMemory<byte> Output, Misbehaviour? Misbehaviour = null)
{
    /// <inheritdoc cref="Answer.Stderr"/>
    public string Stderr { get; init; } = "";

    /// <inheritdoc cref="Answer.PortSettings"/>
    public Misbehaviour? PortSettings { get; init; }

    /// <inheritdoc cref="Answer.MissingFile"/>
    public string? MissingFile { get; init; }

    /// <inheritdoc cref="Answer.FellSilent"/>
    public bool FellSilent { get; init; }

    /// <summary>Its output went into a file that was there before, and may be mixed with what that held.</summary>
    public bool MetOldFile { get; init; }

    /// <summary>The bytes of all its outputs together.</summary>
    public long Size => Output.Length + WholeStderr.Length + Files.Values.Sum(file => (long)file.Length);

    /// <summary>For a command that is being explored: all of its stderr.</summary>
    public ReadOnlyMemory<byte> WholeStderr { get; init; }

    /// <summary>For a command that is being explored: what it wrote to files, by their paths from its folder.</summary>
    public IReadOnlyDictionary<string, byte[]> Files { get; init; } = new Dictionary<string, byte[]>();
}

/// <summary>A way to get a vector to a decoder, and its output back.</summary>
internal interface IDecoderAdapter
{
    /// <summary>False when runs share something, such as one port or one output file.</summary>
    bool AllowsParallel => true;

    /// <summary>The program sets the pace, and a run is mostly spent waiting for it.</summary>
    bool IsPaced => false;

    /// <summary>Vectors that test the link itself, and so go with no other.</summary>
    IReadOnlyList<Vector> OwnVectors => [];

    Transcript Run(Vector vector, CancellationToken cancel);

    /// <summary>Clears away what the runs so far have left, and names the vectors that left a process running.</summary>
    IReadOnlyCollection<string> CleanUp() => [];
}
