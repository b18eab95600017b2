using System.Diagnostics;
using System.Runtime.ExceptionServices;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Running;

/// <summary>Runs vectors in parallel, and gives up on a decoder that keeps hanging or flooding, so that a run's time is bounded.</summary>
/// <param name="adapter">The decoder.</param>
/// <param name="vectors">The vectors.</param>
/// <param name="digest">Makes a result of what the decoder printed, and of how long that took.</param>
internal sealed class VectorPool<T>(IDecoderAdapter adapter, IReadOnlyList<Vector> vectors, Func<Transcript, TimeSpan, T> digest)
    where T : class
{
    private const int MostCostlyFailures = 2;

    private static readonly Rule[] Costly = [ContractRules.Time, ContractRules.Size, ContractRules.Children, ContractRules.Empty];

    private readonly T?[] results = new T?[vectors.Count];
    private ExceptionDispatchInfo? failure;
    private int lastTaken;
    private int done;
    private int costly;

    /// <summary>Vectors on which such a failure is no surprise, and so no reason to give up.</summary>
    public Func<Vector, bool> IsExpectedToFail { get; init; } = _ => false;

    /// <summary>The long vector is given up once another has crashed the program, since the verdict is then settled.</summary>
    public bool SparesLongVector { get; init; }

    /// <summary>Told how many vectors are done, from any thread.</summary>
    public Action<int> Progress { get; init; } = _ => { };

    /// <returns>The result of each vector that ran, in their order.</returns>
    public List<T> Run(int jobs, CancellationToken cancel)
    {
        if (vectors.Count == 0)
        {
            return [];
        }

        // The long vector starts early when others can run beside it, and else last.
        var helpers = adapter.AllowsParallel ? jobs - 1 : 0;
        int[] order = [.. Enumerable.Range(0, vectors.Count).OrderBy(index => index > 0 && vectors[index].IsGenerated != helpers > 0)];
        using var spared = CancellationTokenSource.CreateLinkedTokenSource(cancel);

        // The first runs alone: a command such as "dotnet run" builds on its first start, and two builds would collide.
        RunOne(0, weight: MostCostlyFailures, spared, cancel);
        var threads = Enumerable.Range(0, helpers).Select(_ => new Thread(() => Work(order, spared, cancel))).ToList();
        threads.ForEach(thread => thread.Start());
        Work(order, spared, cancel);
        threads.ForEach(thread => thread.Join());
        failure?.Throw();

        // Whether the long vector had ended by the time of the crash must not show in the report.
        var isLongLeftOut = spared.IsCancellationRequested && vectors.Count > 1;
        return [.. results.Where((_, index) => !(isLongLeftOut && vectors[index].IsGenerated)).OfType<T>()];
    }

    private void Work(int[] order, CancellationTokenSource spared, CancellationToken cancel)
    {
        try
        {
            while (failure is null && costly < MostCostlyFailures && Interlocked.Increment(ref lastTaken) is var next
                && next < order.Length)
            {
                RunOne(order[next], weight: 1, spared, cancel);
            }
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private void RunOne(int index, int weight, CancellationTokenSource spared, CancellationToken cancel)
    {
        var vector = vectors[index];
        var start = Stopwatch.GetTimestamp();
        if (TryRun(vector, vector.IsGenerated ? spared.Token : cancel) is not { } transcript)
        {
            cancel.ThrowIfCancellationRequested();
            return;
        }

        results[index] = digest(transcript, Stopwatch.GetElapsedTime(start));
        if (Costly.Contains(transcript.Misbehaviour?.Rule) && !IsExpectedToFail(vector))
        {
            Interlocked.Add(ref costly, weight);
        }

        if (SparesLongVector && transcript.Misbehaviour is not null && !vector.IsGenerated)
        {
            spared.Cancel();
        }

        Progress(Interlocked.Increment(ref done));
    }

    private Transcript? TryRun(Vector vector, CancellationToken cancel)
    {
        try
        {
            return cancel.IsCancellationRequested ? null : adapter.Run(vector.Fresh(), cancel);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return null;
        }
    }
}
