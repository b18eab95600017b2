using System.ComponentModel;
using System.Diagnostics;
using LxConformance.Foundation;
using LxConformance.Programs;

namespace LxConformance.Conformance.Running;

/// <summary>The command line of a decoder under test. No shell gives its words a meaning.</summary>
internal sealed record DecoderCommand(IReadOnlyList<string> Words)
{
    public const string DevicePlaceholder = "{device}";
    public const string FilePlaceholder = "{file}";
    public const string PortPlaceholder = "{port}";
    public const string HostPlaceholder = "{host}";
    public const string OutputPlaceholder = "{output}";
    public const string UrlPlaceholder = "{url}";

    private static readonly string[] HostNames = [HostPlaceholder, "localhost", "127.0.0.1"];

    public static IReadOnlyList<string> Placeholders { get; } =
        [DevicePlaceholder, FilePlaceholder, PortPlaceholder, HostPlaceholder, OutputPlaceholder, UrlPlaceholder];

    /// <summary>The folder to run in; empty for the current one.</summary>
    public string Folder { get; init; } = "";

    /// <summary>The file that it writes its records to, when it does not print them. It may hold placeholders and wildcards.</summary>
    public string? OutputFile { get; init; }

    /// <summary>That file, or the one that lxconf names for it.</summary>
    public string? OutputName => OutputFile ?? (Has(OutputPlaceholder) ? OutputPlaceholder : null);

    /// <summary>Its output file lies in the folder that lxconf makes for each vector.</summary>
    public bool WritesInOwnFolder => OutputName is { } name
        && (name.Contains(OutputPlaceholder, StringComparison.Ordinal) || name.Contains(FilePlaceholder, StringComparison.Ordinal));

    /// <summary>It prints its records on stderr, as logging libraries do.</summary>
    public bool PrintsOnStderr { get; init; }

    /// <summary>The name of the port that it has hard-coded.</summary>
    public string? PortName { get; init; }

    /// <summary>Where its records go is not known yet, so its stderr and the files that it writes are kept too.</summary>
    public bool IsExplored { get; init; }

    /// <summary>Whether it writes to the user's real files; null to decide that by what else is known of it.</summary>
    public bool? IsInPlace { get; init; }

    /// <summary>What it writes goes to a private place.</summary>
    public bool HasPrivateFiles => !(IsInPlace ?? (!IsExplored && PortName is null && OutputFile is null));

    /// <summary>The lines with which to answer its prompts. They may hold placeholders.</summary>
    public IReadOnlyList<string> Input { get; init; } = [];

    /// <summary>What is added to its environment.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>The time for one vector, which <see cref="TimeLimit"/> extends by its length.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Words as a shell would need them typed: quoted, so that pasting the line runs nothing else.</summary>
    public static string Quote(IEnumerable<string> words) => ShellQuoting.ForThisSystem(words);

    public static string Fill(string word, IReadOnlyDictionary<string, string> placeholders) =>
        placeholders.Aggregate(word, (text, placeholder) => text.Replace(placeholder.Key, placeholder.Value, StringComparison.Ordinal));

    public bool Has(string text) => Words.Concat(Input).Any(word => word.Contains(text, StringComparison.Ordinal));

    /// <summary>A TCP address as placeholders: {port} is the number alone if the command names the host.</summary>
    public void AddTcp(string address, Dictionary<string, string> placeholders)
    {
        var colon = address.LastIndexOf(':');
        placeholders[HostPlaceholder] = address[..colon];
        placeholders[PortPlaceholder] = HostNames.Any(Has) ? address[(colon + 1)..] : address;
    }

    /// <summary>Starts it with lxconf's own standard streams, as a shell would.</summary>
    public Process StartInForeground(IReadOnlyDictionary<string, string> placeholders, string marker) =>
        Start(Describe(placeholders, marker), Fill(Words[0], placeholders), "command");

    /// <summary>Starts it as a decoder, with pipes for its standard streams.</summary>
    public Process Start(IReadOnlyDictionary<string, string> placeholders, string marker)
    {
        var start = Describe(placeholders, marker);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;

        // "dotnet run" would leave its build servers running, which is no fault of the decoder's.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        if (placeholders.ContainsKey(PortPlaceholder))
        {
            // A program on a port never ends by itself, so nothing would flush Python's buffer.
            start.Environment["PYTHONUNBUFFERED"] = "1";
            ProcessSignals.MakeAddressable(start);
        }

        if (OperatingSystem.IsWindows())
        {
            // Python would write to a pipe in the system's code page, and stop at the first letter that is not in it.
            start.Environment.TryAdd("PYTHONIOENCODING", "utf-8");
        }

        return Start(start, Fill(Words[0], placeholders), "decoder");
    }

    /// <summary>The command for a report to name. It is for reading, so it holds no <see cref="CharacterEscapes"/>.</summary>
    public override string ToString() => OperatingSystem.IsWindows() ? string.Join(' ', Words.Select(WindowsArgument.Quote)) : Quote(Words);

    private ProcessStartInfo Describe(IReadOnlyDictionary<string, string> placeholders, string marker)
    {
        var program = Locate(Fill(Words[0], placeholders));
        List<string> arguments = [.. Words.Skip(1).Select(word => Fill(word, placeholders))];
        var start = OperatingSystem.IsWindows() && BatchFile.Is(program) && File.Exists(program)
            ? BatchFile.Describe(program, arguments)
            : new ProcessStartInfo(program, arguments);
        start.WorkingDirectory = Folder;
        start.Environment[Janitor.Variable] = marker;
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    private Process Start(ProcessStartInfo start, string program, string role)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            var cause = error is Win32Exception { NativeErrorCode: not 0 } system
                ? new Win32Exception(system.NativeErrorCode).Message
                : error.Message;
            throw new InvalidInputException($"cannot start the {role} '{Printable.Excerpt(program)}': {cause}{Advice(program)}", error);
        }
    }

    private string Advice(string program) => program switch
    {
        _ when program.Contains(' ', StringComparison.Ordinal) =>
            ". Give the program and its arguments as separate words, without quotes around all",
        _ when File.Exists(Path.Combine(Folder, program)) => ". If it is a script, name its interpreter first",
        _ => "",
    };

    private string Locate(string program)
    {
        if (OperatingSystem.IsWindows() && WindowsProgramSearch.FromEnvironment().Find(program, Folder) is { } found)
        {
            return found;
        }

        return Path.GetFileName(program) == program ? program : Path.GetFullPath(Path.Combine(Folder, program));
    }
}
