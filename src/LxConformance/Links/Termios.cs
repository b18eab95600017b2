using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LxConformance.Links;

/// <summary>
/// A terminal's modes as Linux itself holds them: struct termios2 of asm-generic/termbits.h. The C library has a struct of its own,
/// and glibc 2.42 changed what a speed means in it.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Termios
{
    /// <summary>The size of struct termios, which is the same without the two speeds.</summary>
    public const int SizeWithoutSpeeds = 36;

    /// <summary>CSIZE and PARENB. A pseudo-terminal forces them to eight bits with no parity.</summary>
    public const uint CharacterFormat = CharacterSize | ParityEnabled;

    public const uint EightBits = CharacterSize;

    private const uint CharacterSize = 0x30;
    private const uint ParityEnabled = 0x100;

    // PARODD and CMSPAR.
    private const uint KindOfParity = 0x200 | 0x4000_0000;

    // CBAUD and CIBAUD.
    private const uint SpeedCodes = 0x100F | 0x100F_0000;

    public InputModes Input;
    public uint Output;
    public uint Control;
    public LocalModes Local;
    public byte Discipline;
    public SpecialCharacters Characters;
    public uint InputSpeed;
    public uint OutputSpeed;

    public readonly Termios WithSpeed(SpeedCode code) => this with { Control = (Control & ~SpeedCodes) | (uint)code };

    public readonly Termios WithFormat(uint format) => this with { Control = (Control & ~CharacterFormat) | format };

    /// <param name="format">The <see cref="CharacterFormat"/> that the host asked for; null if that was not seen.</param>
    public readonly LineSettings Settings(uint? format) => format is { } asked
        ? new(OutputSpeed, HasParity: (asked & ParityEnabled) != 0, DataBits: 5 + (int)((asked & CharacterSize) >> 4))
        : new(OutputSpeed, HasParity: (Control & KindOfParity) != 0);

    [InlineArray(19)]
    internal struct SpecialCharacters
    {
        private byte first;
    }
}

internal enum SpeedCode : uint
{
    B9600 = 0xD,
    B115200 = 0x1002,
}

/// <summary>c_iflag, under the names that programs use.</summary>
[Flags]
internal enum InputModes : uint
{
    PARMRK = 0x8,
    ISTRIP = 0x20,
    INLCR = 0x40,
    IGNCR = 0x80,
    ICRNL = 0x100,
    IUCLC = 0x200,
    IXON = 0x400,
}

/// <summary>c_lflag, under the names that programs use.</summary>
[Flags]
internal enum LocalModes : uint
{
    ISIG = 0x1,
    ICANON = 0x2,
    IEXTEN = 0x8000,
}
