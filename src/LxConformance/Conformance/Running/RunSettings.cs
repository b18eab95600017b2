using System.Text;
using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Records;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>What a project file, lxconf.yaml, can say about a run. Null is "not said", which a flag or the default then settles.</summary>
internal sealed record RunSettings
{
    public const string FileName = "lxconf.yaml";

    /// <summary>How init starts a project file. Release 1.1 left no other sign that it had written one.</summary>
    public const string InitHeading = "# Written by lxconf init.";

    private const int FormatVersion = 1;

    // They must fit into the smallest pipe, or typing them would wait for a program that may never read.
    private const int MostInputBytes = 2000;

    public Target? Target { get; init; }

    public DecoderCommand? Command { get; init; }

    public Via? Via { get; init; }

    public TimeSpan? Timeout { get; init; }

    public string? OutputFile { get; init; }

    public bool? PrintsOnStderr { get; init; }

    public string? PortName { get; init; }

    public IReadOnlyList<string>? Input { get; init; }

    public bool? IsInPlace { get; init; }

    public OutputLayout? Layout { get; init; }

    public IReadOnlyList<string>? Fields { get; init; }

    public IReadOnlyList<(string Theirs, string Ours)>? Map { get; init; }

    public IReadOnlyList<string>? Only { get; init; }

    public IReadOnlyList<string>? Skip { get; init; }

    public IReadOnlyList<string>? VectorFolders { get; init; }

    public IReadOnlyList<string>? Reports { get; init; }

    public IReadOnlyList<string>? ExpectedCommands { get; init; }

    public string? KnownFailures { get; init; }

    public bool? Strict { get; init; }

    /// <summary>Reads a project file. Its paths, and its command, start from its own folder.</summary>
    public static RunSettings Load(string path)
    {
        var text = TextInput.ReadAll(path, YamlReader.MostBytes);
        var settings = Read(YamlReader.Parse(text, path), Path.GetDirectoryName(path) ?? "");
        var isLearned = settings.Layout is not null || text.Contains(InitHeading, StringComparison.Ordinal);
        return settings with { IsInPlace = settings.IsInPlace ?? (isLearned ? false : null) };
    }

    public static RunSettings Read(YamlValue file, string folder)
    {
        var root = file.WithKeys(
            "version", "device", "command", "via", "timeout", "output_file", "fields", "map", "only", "skip", "vectors", "reports",
            "expect_commands", "known_failures", "strict", "port_name", "stderr", "records", "comma", "blocks", "unjudged",
            "input", "in_place");
        if (root["version"] is { } version && version.Number(1, int.MaxValue) != FormatVersion)
        {
            throw version.Error($"this lxconf reads project files of version {FormatVersion} only");
        }

        string Beside(string relative) => Path.Combine(folder, relative);
        List<string>? Texts(string key) => root[key]?.Items.Select(item => item.Text()).ToList();
        var target = root["device"]?.Parsed(Target.Parse);
        string FieldName(YamlValue name) => target is null ? name.Text() : name.Parsed(target.Suite.Fields.Parse).Name;
        return new()
        {
            Target = target,
            Command = root["command"] is { } command ? new(Words(command)) { Folder = folder } : null,
            Via = root["via"]?.Parsed(Via.Parse),
            Timeout = root["timeout"]?.Duration(),
            OutputFile = root["output_file"]?.Text(),
            PrintsOnStderr = root["stderr"]?.Flag(),
            PortName = root["port_name"]?.Text(),
            Input = Texts("input"),
            IsInPlace = root["in_place"]?.Flag(),
            Layout = root["records"] is { } records
                ? new LayoutReader(target?.Suite ?? throw records.Error("records needs the device, whose fields it names")).Read(root)
                : null,
            Fields = root["fields"]?.Items.Select(FieldName).ToList(),
            Map = root["map"] is { IsMap: false } pairs
                ? pairs.Items.Select(pair => pair.Parsed(FieldNames.ParsePair)).ToList()
                : root["map"]?.Entries.Select(pair => (pair.Key.Text(), FieldName(pair.Value))).ToList(),
            Only = Texts("only"),
            Skip = Texts("skip"),
            VectorFolders = Texts("vectors")?.ConvertAll(Beside),
            Reports = Texts("reports")?.ConvertAll(Beside),
            ExpectedCommands = Texts("expect_commands"),
            KnownFailures = root["known_failures"] is { } known ? Beside(known.Text()) : null,
            Strict = root["strict"]?.Flag(),
        };
    }

    /// <summary>These settings, with those of <paramref name="fallback"/> for what they do not say.</summary>
    public RunSettings Over(RunSettings fallback) => new()
    {
        Target = Target ?? fallback.Target,
        Command = Command ?? fallback.Command,
        Via = Via ?? fallback.Via,
        Timeout = Timeout ?? fallback.Timeout,
        OutputFile = OutputFile ?? fallback.OutputFile,
        PrintsOnStderr = PrintsOnStderr ?? fallback.PrintsOnStderr,
        PortName = PortName ?? fallback.PortName,
        Input = Input ?? fallback.Input,
        IsInPlace = IsInPlace ?? fallback.IsInPlace,
        Layout = Layout ?? fallback.Layout,
        Fields = Fields ?? fallback.Fields,
        Map = Map ?? fallback.Map,
        Only = Only ?? fallback.Only,
        Skip = Skip ?? fallback.Skip,
        VectorFolders = VectorFolders ?? fallback.VectorFolders,
        Reports = Reports ?? fallback.Reports,
        ExpectedCommands = ExpectedCommands ?? fallback.ExpectedCommands,
        KnownFailures = KnownFailures ?? fallback.KnownFailures,
        Strict = Strict ?? fallback.Strict,
    };

    public Target RequiredTarget() =>
        Target ?? throw new InvalidInputException($"name the device with --device: {string.Join(", ", Target.Names)}");

    public DecoderCommand RequiredCommand()
    {
        var command = Command
            ?? throw new InvalidInputException("name the decoder after '--', as in: lxconf run --device fx2 -- python3 decoder.py");
        if (Timeout is { } timeout && (timeout <= TimeSpan.Zero || timeout > TimeSpan.FromDays(1)))
        {
            throw new InvalidInputException("the timeout must be more than 0s, and a day at most");
        }

        if (Input?.Sum(line => Encoding.UTF8.GetByteCount(line) + 2) > MostInputBytes)
        {
            throw new InvalidInputException($"the lines of --input may have {MostInputBytes:N0} bytes in all");
        }

        return command with
        {
            OutputFile = OutputFile,
            PrintsOnStderr = PrintsOnStderr ?? false,
            PortName = PortName,
            Input = Input ?? [],
            IsInPlace = IsInPlace,
            Timeout = Timeout ?? command.Timeout,
        };
    }

    /// <summary>Its program is to get private files or a port, for which lxconf needs the right to mount.</summary>
    public bool NeedsSandbox
    {
        get
        {
            var command = Command is null ? null : RequiredCommand();
            var hasPort = PortName is not null || command?.Has(DecoderCommand.PortPlaceholder) == true;
            return command?.HasPrivateFiles == true || (Via is null ? hasPort : Via.Kind is ViaKind.Pty or ViaKind.Python);
        }
    }

    public ProgramAdapter ProgramAdapter() =>
        Via.AdapterFor(Via, RequiredTarget(), RequiredCommand(), new RecordMeter(RequiredTarget().Suite, Reader(), DeclaredFields()));

    public Runner RunnerFor(IDecoderAdapter adapter) => new(RequiredTarget(), adapter)
    {
        Reader = Reader(),
        ExpectedCommands = ExpectedCommands ?? [],
        Criteria = new()
        {
            Fields = DeclaredFields(),
            Strict = Strict ?? false,
            KnownFailures = KnownFailures is null ? Judging.KnownFailures.None : Judging.KnownFailures.Load(KnownFailures),
        },
    };

    private IReadOnlyList<Field>? DeclaredFields() => Fields is []
        ? throw new InvalidInputException("the list of fields is empty")
        : Fields?.Select(RequiredTarget().Suite.Fields.Parse).ToList() ?? Layout?.Fields;

    private OutputReader Reader()
    {
        var suite = RequiredTarget().Suite;
        if (Layout is not null && Layout.Suite != suite)
        {
            throw new InvalidInputException($"the project file's records are those of a program for {Layout.Suite.Name}, not {suite.Name}");
        }

        if (Layout is not null && Map is not null)
        {
            throw new InvalidInputException("the project file's records already say where each field is; change them, and leave out map");
        }

        return new(new FieldNames(suite.Fields, Map ?? []), Layout);
    }

    private static List<string> Words(YamlValue command)
    {
        var words = command.IsList
            ? command.Items.Select(word => word.Text()).ToList()
            : [.. command.Text().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        if (words.Count == 0)
        {
            throw command.Error("the command is empty");
        }

        if (!command.IsList && command.Text().AsSpan().ContainsAny("\"'|<>"))
        {
            throw command.Error("no shell reads the command, so write one with quotes or pipes as a list of words");
        }

        return words;
    }
}
