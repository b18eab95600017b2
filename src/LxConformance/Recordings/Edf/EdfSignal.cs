namespace LxConformance.Recordings.Edf;

/// <summary>One signal's part of an EDF or BDF header.</summary>
internal sealed record EdfSignal(string Label, int SamplesPerRecord)
{
    public const int LongestLabel = 16;

    public string Transducer { get; init; } = "";

    public string Unit { get; init; } = "";

    public string Prefiltering { get; init; } = "";

    public (double Least, double Most) Physical { get; init; } = (-1, 1);

    public (int Least, int Most) Digital { get; init; }

    public double Step => (Physical.Most - Physical.Least) / ((double)Digital.Most - Digital.Least);

    public bool HoldsAnnotations => Label == AnnotationLabel(isBdf: false) || Label == AnnotationLabel(isBdf: true);

    public static string AnnotationLabel(bool isBdf) => isBdf ? "BDF Annotations" : "EDF Annotations";
}
