using System.Text.Json.Nodes;
using LxConformance.Foundation;

namespace LxConformance.Emulation.StandIns;

/// <summary>A temporary copy of the Python module in src/python, and the environment that makes a program's Python load it.</summary>
internal sealed class PythonStandIn
{
    private const string Resources = "python/";
    private const string SearchPath = "PYTHONPATH";

    private static readonly string[] Libraries = ["pyserial", "bleak"];

    private readonly string folder;

    /// <param name="parent">A temporary folder, in which to make its own.</param>
    public PythonStandIn(string parent)
    {
        try
        {
            folder = Path.Combine(parent, "python");
            var assembly = typeof(PythonStandIn).Assembly;
            foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Resources, StringComparison.Ordinal)))
            {
                var path = Path.Combine(folder, name[Resources.Length..].Replace('\\', '/'));
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var resource = assembly.GetManifestResourceStream(name)!;
                using var file = File.Create(path);
                resource.CopyTo(file);
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.CannotKeep("the stand-in for Python", error);
        }
    }

    /// <summary>The libraries whose calls the module has answered so far.</summary>
    public IEnumerable<string> UsedLibraries => Libraries.Where(library => File.Exists(PathFor($"{library}.used")));

    /// <summary>A place for a file that goes when the stand-in does.</summary>
    public string PathFor(string name) => Path.Combine(folder, name);

    /// <param name="devices">What the program is to find.</param>
    /// <param name="isLossless">A flush of the port must throw nothing away, since each byte is part of a vector.</param>
    public Dictionary<string, string> Variables(IEnumerable<Listing> devices, bool isLossless)
    {
        var listed = new JsonArray([.. devices.Select(device => device.ToJson())]);
        var setup = new JsonObject { ["devices"] = listed, ["lossless"] = isLossless };
        var theirs = Environment.GetEnvironmentVariable(SearchPath);
        return new()
        {
            ["LXCONF_STAND_IN"] = JsonText.Of(setup),
            [SearchPath] = string.IsNullOrEmpty(theirs) ? folder : $"{folder}{Path.PathSeparator}{theirs}",
        };
    }
}
