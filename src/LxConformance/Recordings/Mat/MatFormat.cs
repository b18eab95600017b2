namespace LxConformance.Recordings.Mat;

/// <summary>The numbers and names of MATLAB's level 5 MAT-file format.</summary>
internal static class MatFormat
{
    public const int HeaderBytes = 128;
    public const int TagBytes = 8;
    public const int LongestName = 63;
    public const int ComplexFlag = 0x800;
    public const int LogicalFlag = 0x200;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("MATLAB "u8) && head[..Math.Min(head.Length, 24)].IndexOf("MAT-file"u8) > 0;

    public static int PaddingAfter(long bytes) => (int)(-bytes & (TagBytes - 1));

    /// <summary>The bytes in one number of this type; 0 for a type that is not a number.</summary>
    public static int WidthOf(MatType type) => type switch
    {
        MatType.Int8 or MatType.UInt8 => 1,
        MatType.Int16 or MatType.UInt16 => 2,
        MatType.Int32 or MatType.UInt32 or MatType.Single => 4,
        MatType.Int64 or MatType.UInt64 or MatType.Double => 8,
        _ => 0,
    };

    /// <summary>The nearest name that MATLAB allows for a variable or a field.</summary>
    public static string Identifier(string name)
    {
        var plain = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return plain.Length > 0 && char.IsAsciiLetter(plain[0]) ? plain : $"channel{plain.TrimStart('_')}";
    }
}

/// <summary>How a data element is stored.</summary>
internal enum MatType
{
    Int8 = 1,
    UInt8 = 2,
    Int16 = 3,
    UInt16 = 4,
    Int32 = 5,
    UInt32 = 6,
    Single = 7,
    Double = 9,
    Int64 = 12,
    UInt64 = 13,
    Matrix = 14,
    Compressed = 15,
    Utf8 = 16,
    Utf16 = 17,
    Utf32 = 18,
}

/// <summary>What an array is to MATLAB. All from <see cref="Double"/> to <see cref="UInt64"/> are numbers.</summary>
internal enum MatClass
{
    Cell = 1,
    Struct = 2,
    Char = 4,
    Double = 6,
    UInt8 = 9,
    UInt64 = 15,
}
