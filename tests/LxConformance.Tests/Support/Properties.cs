using CsCheck;

namespace LxConformance.Tests.Support;

internal static class Properties
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first, so each case is given one.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> assert)
    {
        var seeds = new PCG(stream: 1, seed: 1);
        for (var index = 0; index < count; index++)
        {
            cases.Sample(assert, seed: new PCG(stream: 1, seeds.Next64()).ToString(), iter: 1, threads: 1);
        }
    }
}
