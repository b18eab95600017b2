using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Running;

namespace LxConformance.Tests.Conformance.Running;

/// <summary>Every test runs while the thread pool has no thread to give.</summary>
[External]
[NonParallelizable]
public class DecoderProcessTests
{
    // Only a guard against hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly byte[] MoreThanAPipeHolds = new byte[1 << 20];

    [Test]
    public void Decoder_ThatEnds_IsFedAndHeard()
    {
        using var pool = new StarvedPool();
        using var process = Start("cat", Patience * 2);

        process.Feed(input => input.Write(MoreThanAPipeHolds));

        process.Over.WaitHandle.WaitOne(Patience).Should().BeTrue();
        process.Finish().Should().BeNull();
        process.Output.Length.Should().Be(MoreThanAPipeHolds.Length);
    }

    [Test]
    public void Decoder_ThatNeverReads_RunsOutOfTime()
    {
        using var pool = new StarvedPool();
        using var process = Start("exec sleep 600", TimeSpan.FromMilliseconds(200));

        process.Feed(input => input.Write(MoreThanAPipeHolds));

        process.Over.WaitHandle.WaitOne(Patience).Should().BeTrue();
        process.Finish()!.Rule.Should().Be(ContractRules.Time);
    }

    [Test]
    public void Stderr_InCp949AndCutInsideACharacter_IsShownAsKorean()
    {
        using var pool = new StarvedPool();
        using var process = Start(@"for i in $(seq 600); do printf '\263\372\306\304'; done >&2; printf ! >&2; exit 1", Patience * 2);

        process.Over.WaitHandle.WaitOne(Patience).Should().BeTrue();
        process.Finish()!.Stderr.Should().MatchRegex("^파(뇌파)+!$");
    }

    [Test]
    public void Feed_ThatFails_IsNotBlamedOnTheDecoder()
    {
        using var pool = new StarvedPool();
        using var process = Start("cat", Patience * 2);

        process.Feed(_ => throw new InvalidOperationException("ours"));

        process.Over.WaitHandle.WaitOne(Patience).Should().BeTrue();
        process.Invoking(fed => fed.Finish()).Should().Throw<InvalidOperationException>().WithMessage("ours");
    }

    private static DecoderProcess Start(string script, TimeSpan limit)
    {
        var started = new DecoderCommand(["sh", "-c", script]).Start(new Dictionary<string, string>(), marker: "test");
        return new DecoderProcess(started, new TimeLimit(limit, limit), outputLimit: 1 << 21, CancellationToken.None);
    }

    private sealed class StarvedPool : IDisposable
    {
        private readonly TaskCompletionSource released = new();
        private readonly int usualWorkers;
        private readonly int usualPorts;

        public StarvedPool()
        {
            ThreadPool.GetMaxThreads(out usualWorkers, out usualPorts);
            ThreadPool.GetMinThreads(out var workers, out _);
            ThreadPool.SetMaxThreads(workers, usualPorts).Should().BeTrue();
            for (var worker = 0; worker < workers; worker++)
            {
                ThreadPool.QueueUserWorkItem(_ => released.Task.Wait());
            }
        }

        public void Dispose()
        {
            released.SetResult();
            ThreadPool.SetMaxThreads(usualWorkers, usualPorts);
        }
    }
}
