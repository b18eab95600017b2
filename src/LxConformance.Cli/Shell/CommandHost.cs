using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text;
using LxConformance.Foundation;
using LxConformance.Programs;
using LxConformance.Programs.Linux;

namespace LxConformance.Cli.Shell;

/// <summary>Runs a command line, and turns whatever goes wrong into one message and an exit code.</summary>
internal static class CommandHost
{
    private const string TraceVariable = "LXCONF_TRACE";

    public static int Run(RootCommand root, string[] arguments)
    {
        try
        {
            UserNamespace.ResumeAfterRestart();
            Interruption.Listen();
            ConsoleCodePage.RestoreAtExit();
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            var output = new GuardedWriter(Console.Out);
            Console.SetOut(output);
            Console.SetError(new GuardedWriter(Console.Error));
            arguments = AsTyped(arguments);

            // A decoder's own arguments may start with '@'.
            var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            var exitCode = parsed.Action is ParseErrorAction
                ? Complain(ExitCode.Unusable, UsageError.Describe(parsed))
                : parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return output.Failure is { } failure ? Report(FileErrors.Cannot("write", InputFile.StandardStream, failure)) : exitCode;
        }
        catch (Exception error)
        {
            return Report(error);
        }
    }

    private static string[] AsTyped(string[] arguments)
    {
        // PowerShell runs on every system, but only lines suggested on Windows hold escapes.
        var restored = PowerShellPlaceholder.Restore(arguments);
        return OperatingSystem.IsWindows() ? Array.ConvertAll(restored, CharacterEscapes.Unescape) : restored;
    }

    private static int Report(Exception error) => error switch
    {
        AggregateException { InnerException: { } first } => Report(first),
        OperationCanceledException => Complain(ExitCode.Interrupted, "interrupted"),
        _ when StandardOutput.IsClosedPipe(error) => OutputFile.LastDiscarded is { } path
            ? Complain(ExitCode.Unusable, $"the pipe was closed early, so '{path}' was not written")
            : (int)ExitCode.Done,
        InvalidInputException or IOException or UnauthorizedAccessException => Complain(ExitCode.Unusable, error.Message),
        _ when Environment.GetEnvironmentVariable(TraceVariable) == "1" => Complain(ExitCode.InternalError, error.ToString()),
        _ => Complain(ExitCode.InternalError, $"internal error: {error.Message}\nSet {TraceVariable}=1 for the details to report."),
    };

    public static int Complain(ExitCode code, string message)
    {
        Console.Error.WriteLine($"lxconf: {Printable.EscapeLines(message)}");
        return (int)code;
    }
}
