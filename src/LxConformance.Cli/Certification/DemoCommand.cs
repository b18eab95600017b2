using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Reports;

namespace LxConformance.Cli.Certification;

internal sealed class DemoCommand() : LxCommand("demo", "Certify the reference decoder, then catch a faulty one.", "lxconf demo")
{
    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        Console.WriteLine("1. The reference decoder, on every golden vector:\n");
        Report[] right = [Demo.Reference("fx2", interrupted), Demo.Reference("ubpulse", interrupted)];
        Array.ForEach(right, report => Console.WriteLine(TextReport.Summary(report)));

        Console.WriteLine("\n2. An ubpulse decoder that forgets the interval's high bits:\n");
        var wrong = Demo.Faulty(interrupted);
        Console.Write(TextReport.Render(wrong));

        Console.WriteLine("\nThat failure was the point. Now try your own:\n  lxconf run --device ubpulse -- python3 decoder.py");
        return right.All(report => report.Certification.Verdict == Verdict.Pass) && wrong.Certification.Verdict == Verdict.Fail
            ? ExitCode.Done
            : ExitCode.Failed;
    }
}
