using System.Diagnostics;
using System.Runtime.ExceptionServices;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Running;

/// <summary>Runs vectors in parallel, and gives up on a decoder that keeps hanging or flooding, so that a run's time is bounded.</summary>
internal sealed class VectorPool(IDecoderAdapter adapter, int jobs, CancellationToken cancel)
{
    private const int MostCostlyFailures = 2;

    private static readonly Rule[] Costly = [ContractRules.Time, ContractRules.Size, ContractRules.Children];

    /// <summary>Vectors on which such a failure is no surprise, and so no reason to give up.</summary>
    public Func<Vector, bool> IsExpectedToFail { get; init; } = _ => false;

    /// <summary>Told how many vectors are done, from any thread.</summary>
    public Action<int> Progress { get; init; } = _ => { };

    /// <returns>What <paramref name="digest"/> made of each vector that ran, in their order.</returns>
    public List<T> Run<T>(IReadOnlyList<Vector> vectors, Func<Transcript, TimeSpan, T> digest)
        where T : class
    {
        if (vectors.Count == 0)
        {
            return [];
        }

        var results = new T?[vectors.Count];
        var (lastTaken, done, costly) = (0, 0, 0);
        ExceptionDispatchInfo? failure = null;

        // The first runs alone: a command such as "dotnet run" builds on its first start, and two builds would collide.
        RunOne(0, weight: MostCostlyFailures);
        var helpers = Enumerable.Range(0, adapter.AllowsParallel ? jobs - 1 : 0).Select(_ => new Thread(Work)).ToList();
        helpers.ForEach(helper => helper.Start());
        Work();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
        return [.. results.OfType<T>()];

        void Work()
        {
            try
            {
                while (failure is null && costly < MostCostlyFailures)
                {
                    var index = Interlocked.Increment(ref lastTaken);
                    if (index >= vectors.Count)
                    {
                        return;
                    }

                    RunOne(index, weight: 1);
                }
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        void RunOne(int index, int weight)
        {
            cancel.ThrowIfCancellationRequested();
            var start = Stopwatch.GetTimestamp();
            var transcript = adapter.Run(vectors[index], cancel);
            results[index] = digest(transcript, Stopwatch.GetElapsedTime(start));
            if (Costly.Contains(transcript.Misbehaviour?.Rule) && !IsExpectedToFail(vectors[index]))
            {
                Interlocked.Add(ref costly, weight);
            }

            Progress(Interlocked.Increment(ref done));
        }
    }
}
