using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Tests.Conformance.Running;

public class VectorPoolTests
{
    private static readonly Vector[] Vectors = [.. Enumerable.Range(0, 30).Select(index => new Vector($"{index}", "", []))];

    [Test]
    public void Run_ProgramThatIsLateOnlyBesideOthers_GetsNoTimeout()
    {
        using var crowd = new Barrier(8);
        var starts = 0;

        // Every job of the first round runs out of time, and none after those.
        var results = Run(_ => Interlocked.Increment(ref starts) is > 1 and <= 9 && crowd.SignalAndWait(TimeSpan.FromMinutes(2)));

        results.Select(result => result.Vector).Should().Equal(Vectors);
        results.Should().OnlyContain(result => result.Misbehaviour == null);
    }

    [Test]
    public void Run_ProgramThatIsLateAloneToo_KeepsItsTimeoutAndGoesOn()
    {
        var results = Run(vector => vector.Id == "5");

        results.Should().HaveCount(Vectors.Length);
        results.Where(result => result.Misbehaviour is not null).Select(result => result.Vector.Id).Should().Equal("5");
    }

    private static List<Transcript> Run(Predicate<Vector> isLate) =>
        new VectorPool<Transcript>(new LateProgram(isLate), Vectors, (transcript, _) => transcript).Run(jobs: 8, CancellationToken.None);

    private sealed class LateProgram(Predicate<Vector> isLate) : IDecoderAdapter
    {
        public Transcript Run(Vector vector, CancellationToken cancel) =>
            new(vector, Output: default, isLate(vector) ? new(ContractRules.Time, "late") : null);
    }
}
