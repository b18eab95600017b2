namespace LxConformance.Benchmarks;

/// <summary>A measurement that prints its result as a ratio to a baseline taken in the same run.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>What is measured, against what, and the arguments that it takes.</summary>
    string Summary { get; }

    void Run(string[] arguments);
}
