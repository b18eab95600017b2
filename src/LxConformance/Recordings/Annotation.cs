namespace LxConformance.Recordings;

/// <summary>Something that happened, in seconds from the first sample. An instant has no duration.</summary>
internal readonly record struct Annotation(double Onset, double Duration, string Text);
