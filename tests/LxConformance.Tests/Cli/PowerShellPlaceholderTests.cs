using LxConformance.Cli.Shell;

namespace LxConformance.Tests.Cli;

/// <summary>The rewritten lines are in the form that PowerShell 7.6 passes to a program.</summary>
public class PowerShellPlaceholderTests
{
    private const string Device = "-encodedCommand ZABlAHYAaQBjAGUA";
    private const string Port = "-encodedCommand cABvAHIAdAA=";
    private const string Formats = "-inputFormat xml -outputFormat text";

    [TestCase($"run -- py {Device} {Formats}", "run -- py {device}")]
    [TestCase($"run -- py -p {Port} fx2 {Formats}", "run -- py -p {port} fx2")]
    [TestCase($"run -- py {Port} -inputFormat xml -outputFormat xml", "run -- py {port}")]
    [TestCase($"run -- py --port= {Port} {Formats}", "run -- py --port={port}")]
    [TestCase($"run -- py localhost: {Port} {Formats}", "run -- py localhost:{port}")]
    [TestCase($"-noninteractive run -- py {Device} {Formats}", "run -- py {device}")]
    public void Restore_ARewrittenLine_GivesWhatWasTyped(string arrived, string typed) =>
        PowerShellPlaceholder.Restore(arrived.Split(' ')).Should().Equal(typed.Split(' '));

    [TestCase($"run -- pwsh -encodedCommand MQA= {Formats}")]
    [TestCase($"run -- pwsh -encodedCommand not-base64 {Formats}")]
    [TestCase($"run -- pwsh -encodedCommand {Formats}")]
    [TestCase($"run -- pwsh {Device}")]
    [TestCase($"run -- py {Formats}")]
    [TestCase(Formats)]
    public void Restore_AnyOtherLine_IsKept(string line) =>
        PowerShellPlaceholder.Restore(line.Split(' ')).Should().Equal(line.Split(' '));

    [Test]
    public void Run_ARewrittenLine_Certifies() =>
        Shell.Lxconf(["run", "--device", "fx2", "--only", "basic", "--", .. Shell.LxconfCommand,
            .. $"decode --device {Device} {Formats}".Split(' ')]).ShouldExit(0);
}
