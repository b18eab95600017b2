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
        var results = new T?[vectors.Count];
        var (next, done, costly) = (0, 0, 0);
        ExceptionDispatchInfo? failure = null;

        // The first runs alone: a command such as "dotnet run" builds on its first start, and two builds would collide.
        Work(upTo: 1, weight: MostCostlyFailures);
        next = 1;
        var helpers = Enumerable.Range(0, adapter.AllowsParallel ? jobs - 1 : 0)
            .Select(_ => new Thread(() => Work(vectors.Count, 1))).ToList();
        helpers.ForEach(helper => helper.Start());
        Work(vectors.Count, 1);
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
        return [.. results.OfType<T>()];

        void Work(int upTo, int weight)
        {
            try
            {
                while (failure is null && costly < MostCostlyFailures && Interlocked.Increment(ref next) - 1 is var index && index < upTo)
                {
                    cancel.ThrowIfCancellationRequested();
                    var start = TimeProvider.System.GetTimestamp();
                    var transcript = adapter.Run(vectors[index], cancel);
                    results[index] = digest(transcript, TimeProvider.System.GetElapsedTime(start));
                    Interlocked.Add(ref costly,
                        Costly.Contains(transcript.Misbehaviour?.Rule) && !IsExpectedToFail(vectors[index]) ? weight : 0);
                    Progress(Interlocked.Increment(ref done));
                }
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
