using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using LxConformance.Conformance.Judging;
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
    private readonly ConcurrentQueue<int> late = [];
    private ExceptionDispatchInfo? failure;
    private bool doubtsTimeouts;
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
        RunTheRest(new(order.Skip(1)), helpers + 1, spared, cancel);

        // Whether the long vector had ended by the time of the crash must not show in the report.
        var isLongLeftOut = spared.IsCancellationRequested && vectors.Count > 1;
        return [.. results.Where((_, index) => !(isLongLeftOut && vectors[index].IsGenerated)).OfType<T>()];
    }

    // Our own jobs may be what made a program run out of time. So one such vector runs again alone, and if it is then in time, fewer
    // jobs go on.
    private void RunTheRest(ConcurrentQueue<int> waiting, int jobs, CancellationTokenSource spared, CancellationToken cancel)
    {
        doubtsTimeouts = jobs > 1 && waiting.Count > 1;
        RunSideBySide(waiting, jobs, spared, cancel);
        if (late.IsEmpty)
        {
            return;
        }

        var doubted = late.Order().ToList();
        late.Clear();
        doubtsTimeouts = false;
        var isLateAlone = RunOne(doubted[0], weight: 1, spared, cancel)?.Rule == ContractRules.Time;
        waiting = new(doubted.Skip(1).Concat(waiting));
        if (isLateAlone)
        {
            RunSideBySide(waiting, jobs, spared, cancel);
        }
        else
        {
            RunTheRest(waiting, jobs / 2, spared, cancel);
        }
    }

    private void RunSideBySide(ConcurrentQueue<int> waiting, int jobs, CancellationTokenSource spared, CancellationToken cancel)
    {
        var threads = Enumerable.Range(1, jobs - 1).Select(_ => new Thread(() => Work(waiting, spared, cancel))).ToList();
        threads.ForEach(thread => thread.Start());
        Work(waiting, spared, cancel);
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
    }

    private void Work(ConcurrentQueue<int> waiting, CancellationTokenSource spared, CancellationToken cancel)
    {
        try
        {
            while (failure is null && costly < MostCostlyFailures && late.IsEmpty && waiting.TryDequeue(out var next))
            {
                RunOne(next, weight: 1, spared, cancel);
            }
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private Misbehaviour? RunOne(int index, int weight, CancellationTokenSource spared, CancellationToken cancel)
    {
        var vector = vectors[index];
        var start = Stopwatch.GetTimestamp();
        if (TryRun(vector, vector.IsGenerated ? spared.Token : cancel) is not { } transcript)
        {
            cancel.ThrowIfCancellationRequested();
            return null;
        }

        if (doubtsTimeouts && transcript.Misbehaviour?.Rule == ContractRules.Time && !IsExpectedToFail(vector))
        {
            late.Enqueue(index);
            return transcript.Misbehaviour;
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
        return transcript.Misbehaviour;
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
