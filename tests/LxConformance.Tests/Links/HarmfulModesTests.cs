using LxConformance.Links;

namespace LxConformance.Tests.Links;

/// <summary>The table of modes, held against what the kernel does with each.</summary>
[Platform("Linux")]
public class HarmfulModesTests
{
    private static readonly byte[] EveryByte = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];

    [Test]
    public void In_EachInputFlag_IsListedExactlyIfTheKernelChangesBytes([Range(0, 14)] int bit) =>
        ShouldAgreeWithTheKernel(modes => modes with { Input = (InputModes)(1 << bit), Local = LocalModes.IEXTEN });

    [Test]
    public void In_EachLocalFlag_IsListedExactlyIfTheKernelChangesBytes([Range(0, 15)] int bit) =>
        ShouldAgreeWithTheKernel(modes => modes with { Input = 0, Local = (LocalModes)(1 << bit) });

    [Test]
    public void In_FlagsWhoseCharactersAreSwitchedOff_ListsNone() =>
        ShouldAgreeWithTheKernel(modes => modes with { Input = InputModes.IXON, Local = LocalModes.ISIG, Characters = default });

    [TestCase(true, 115_200)]
    [TestCase(false, 9600)]
    public void NewTerminal_HasItsSpeedAsANumber(bool isRaw, int baud)
    {
        using var terminal = new PseudoTerminal(isRaw);

        terminal.Settings.Should().Be(new LineSettings(baud, HasParity: false));
        HarmfulModes.In(terminal.Modes).Select(mode => mode.Flag).Should().Equal(isRaw ? [] : ["ICANON", "ISIG", "ICRNL", "IXON"]);
    }

    private static void ShouldAgreeWithTheKernel(Func<Termios, Termios> change)
    {
        using var terminal = new PseudoTerminal();
        using var host = Posix.Open(terminal.Path);
        Posix.WriteModes(host, change(terminal.Modes));
        terminal.Write([.. EveryByte, .. "~~~~\n\r"u8]);

        // The tildes come through in any mode, once one of the line ends has.
        var received = new List<byte>();
        Eventually.True(() =>
        {
            var block = new byte[1024];
            received.AddRange(block[..Posix.Read(host, block)]);
            return received.ToArray().AsSpan().IndexOf("~~~~"u8) >= 0;
        });

        received.Take(257).SequenceEqual([.. EveryByte, (byte)'~']).Should().Be(HarmfulModes.In(terminal.Modes).Count == 0);
    }
}
