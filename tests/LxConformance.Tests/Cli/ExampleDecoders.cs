namespace LxConformance.Tests.Cli;

/// <summary>The example decoders, as commands.</summary>
internal static class ExampleDecoders
{
    private static readonly Lazy<string> Compiled = new(() =>
    {
        var program = Path.Combine(AppContext.BaseDirectory, "example-decoder");
        Shell.Run("gcc", "-O2", "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", program,
            Repository.File("fixtures/decoders/decoder.c")).ShouldExit(0);
        return program;
    });

    public static string C => Compiled.Value;

    public static string Python => Repository.File("fixtures/decoders/decoder.py");

    public static string SerialLogger => Repository.File("fixtures/decoders/serial_logger.py");

    /// <summary>Writes the Python example with one thing changed, and returns the words that run it.</summary>
    public static string[] PythonWith(ScratchFolder folder, string from, string to)
    {
        var source = File.ReadAllText(Python);
        source.Should().Contain(from);
        return [Repository.SystemPython, folder.Write("changed.py", source.Replace(from, to, StringComparison.Ordinal)), "{device}"];
    }

    /// <summary>A shell script in which $DECODER is the C example, and $1 the device.</summary>
    public static string[] Script(string text) => ["sh", "-c", $"DECODER='{C}'; {text}", "sh", "{device}"];
}
