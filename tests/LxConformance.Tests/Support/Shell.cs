using System.Diagnostics;
using System.Text;

namespace LxConformance.Tests.Support;

/// <summary>Runs lxconf and other programs as a user would.</summary>
internal static class Shell
{
    // Only a guard against hangs: no test asserts a speed.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>The words that start the lxconf under test.</summary>
    public static string[] LxconfCommand { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "lxconf.dll")];

    public static Outcome Lxconf(params string[] arguments) => Run([.. LxconfCommand, .. arguments]);

    public static Outcome Run(params string[] command) => Run(Describe(command));

    /// <summary>A start with every stream redirected, to adjust (folder, environment) before running it.</summary>
    public static ProcessStartInfo Describe(params string[] command) => new(command[0], command[1..])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardErrorEncoding = Encoding.UTF8,
        WorkingDirectory = Repository.Root,
    };

    public static Outcome Run(ProcessStartInfo start, byte[]? input = null)
    {
        using var process = Process.Start(start)!;
        using var output = new MemoryStream();
        var copied = process.StandardOutput.BaseStream.CopyToAsync(output);
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        if (!Task.WhenAll(copied, error, process.WaitForExitAsync()).Wait(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{start.FileName} {string.Join(' ', start.ArgumentList)} did not end");
        }

        return new(process.ExitCode, output.ToArray(), error.Result);
    }
}

internal sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    /// <summary>Asserts the exit code, showing what the program printed when it differs.</summary>
    public Outcome ShouldExit(int expected)
    {
        Assert.That(ExitCode, Is.EqualTo(expected), () => $"{Error}\n{Output[..Math.Min(Output.Length, 6000)]}");
        return this;
    }
}
