namespace LxConformance.Physiology;

/// <summary>Something that has seen a part of a body's life, which therefore can no longer change.</summary>
internal interface IBodyReader
{
    TimeSpan Reached { get; }

    bool HasRead(TimeSpan time);
}
