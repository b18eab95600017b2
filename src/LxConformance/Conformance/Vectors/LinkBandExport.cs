using LxConformance.Foundation;

namespace LxConformance.Conformance.Vectors;

/// <summary>Link Band's golden files are recordings, not vectors for a decoder, and are exported as they are.</summary>
internal static class LinkBandExport
{
    private const string Root = "vectors/";

    public static void Write(string folder)
    {
        var assembly = typeof(LinkBandExport).Assembly;
        foreach (var name in assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Root + "linkband", StringComparison.Ordinal)))
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            OutputFile.Write(Path.Combine(folder, name[Root.Length..].Replace('\\', '/')), resource.CopyTo);
        }
    }
}
