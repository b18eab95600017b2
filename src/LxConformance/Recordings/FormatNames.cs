using LxConformance.Foundation;

namespace LxConformance.Recordings;

/// <summary>The names and file extensions of formats.</summary>
internal static class FormatNames
{
    /// <summary>The member that a user named, in any letter case; <paramref name="kind"/> is for the message.</summary>
    public static T Parse<T>(string kind, string name)
        where T : struct, Enum
    {
        var names = Enum.GetValues<T>().ToDictionary(value => value.ToString().ToLowerInvariant());
        return names.TryGetValue(Text.Heading.Key(name), out var found)
            ? found
            : throw new InvalidInputException(Spelling.Unknown(kind, name, names.Keys));
    }

    public static string Extension(RecordingFormat format, Compression compression) =>
        $".{format.ToString().ToLowerInvariant()}{Extension(compression)}";

    /// <summary>What a name such as <c>eeg.csv.gz</c> asks for; the format is null when it names none.</summary>
    public static (RecordingFormat? Format, Compression Compression) OfPath(string path)
    {
        var compression = Enum.GetValues<Compression>().Last(kind =>
            path.EndsWith(Extension(kind), StringComparison.OrdinalIgnoreCase));
        var formats = Enum.GetValues<RecordingFormat>()
            .Where(format => path.EndsWith(Extension(format, compression), StringComparison.OrdinalIgnoreCase));
        return (formats.Cast<RecordingFormat?>().FirstOrDefault(), compression);
    }

    private static string Extension(Compression compression) => compression switch
    {
        Compression.Gzip => ".gz",
        Compression.Lz4 => ".lz4",
        _ => "",
    };
}
