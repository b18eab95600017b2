namespace LxConformance.Conformance.Vectors;

/// <summary>Holds stored vectors against what the emulators and encoders produce today.</summary>
internal static class VectorVerifier
{
    /// <summary>One line for each difference; none when the store is exactly the suite's definition.</summary>
    public static IEnumerable<string> Differences(Suite suite, VectorStore store)
    {
        var stored = store.Load(suite);
        var defined = suite.DefineVectors().ToList();
        foreach (var vector in defined)
        {
            if (Difference(suite, vector, stored.Find(other => other.Id == vector.Id)) is { } difference)
            {
                yield return $"{vector.Id}: {difference}";
            }
        }

        foreach (var extra in stored.ExceptBy(defined.Select(vector => vector.Id), vector => vector.Id))
        {
            yield return $"{extra.Id}: stored, but the suite does not define it";
        }
    }

    /// <summary>
    /// Stores the defined vectors that a folder lacks, each in its place in the order, and leaves the others as they are.
    /// </summary>
    public static void AddMissing(Suite suite, string folder)
    {
        var stored = VectorStore.At(folder).Load(suite);
        var completed = suite.DefineVectors().Select(vector => stored.Find(other => other.Id == vector.Id) ?? vector);
        VectorStore.Save(folder, suite, [.. completed]);
    }

    private static string? Difference(Suite suite, Vector defined, Vector? stored) => stored switch
    {
        null => "not stored",
        _ when !defined.Bytes.AsSpan().SequenceEqual(stored.Bytes) =>
            $"the emulator's bytes differ from the stored ones at offset {defined.Bytes.AsSpan().CommonPrefixLength(stored.Bytes)}",
        _ when VectorStore.Digest(suite, [defined]) != VectorStore.Digest(suite, [stored]) =>
            "the expected records or the manifest entry differ",
        _ => null,
    };
}
