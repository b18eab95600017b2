using LxConformance.Programs;

namespace LxConformance.Tests.Programs;

public class WindowsProgramSearchTests
{
    private const string Usual = ".COM;.EXE;.BAT;.CMD;.VBS;.JS";

    [TestCase("npx", Usual, "first/npx first/npx.cmd", "first/npx.cmd")]
    [TestCase("npx", null, "second/npx.cmd", "second/npx.cmd")]
    [TestCase("npx.cmd", ".EXE", "second/npx.cmd", "second/npx.cmd")]
    [TestCase("mvn", Usual, "first/mvn.cmd second/mvn.exe", "first/mvn.cmd")]
    [TestCase("mvn", Usual, "first/mvn.cmd first/mvn.exe", "first/mvn.exe")]
    [TestCase("mvn", ".CMD;.EXE", "first/mvn.cmd first/mvn.exe", "first/mvn.cmd")]
    [TestCase("gradlew", Usual, "work/gradlew.bat first/gradlew.exe", "work/gradlew.bat")]
    [TestCase("python3.12", Usual, "first/python3.12.exe", "first/python3.12.exe")]
    [TestCase("node", Usual, "work/node.js first/node.exe", "first/node.exe")]
    [TestCase("bin/tsx", Usual, "work/bin/tsx.cmd", "work/bin/tsx.cmd")]
    [TestCase("bin/tsx", Usual, "first/bin/tsx.cmd", null)]
    [TestCase("npx", ".EXE", "first/npx.cmd", null)]
    public void Find_GivesWhatCmdWouldStart(string program, string? extensions, string files, string? expected)
    {
        using var folder = new ScratchFolder();
        foreach (var file in files.Split(' '))
        {
            folder.Write(file, "");
        }

        var search = new WindowsProgramSearch($"{folder["first"]};;\"{folder["second"]}\"", extensions);

        search.Find(program, folder["work"]).Should().Be(expected is null ? null : Path.GetFullPath(folder[expected]));
    }
}
