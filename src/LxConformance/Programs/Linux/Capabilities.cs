namespace LxConformance.Programs.Linux;

/// <summary>The calling thread's capabilities(7). A new thread or program starts with those of the thread that made it.</summary>
internal static unsafe class Capabilities
{
    private const uint Version3 = 0x2008_0522;
    private const uint SysAdmin = 1 << 21;

    // Each set is two words, which lie three apart.
    private const int Effective = 0, Permitted = 1, Inheritable = 2, SecondWord = 3;

    public static bool MayMount
    {
        get
        {
            var header = stackalloc uint[] { Version3, 0 };
            var sets = stackalloc uint[2 * SecondWord];
            return Libc.capget(header, sets) == 0 && (sets[Permitted] & SysAdmin) != 0;
        }
    }

    /// <summary>Puts all that are permitted into effect.</summary>
    public static void Raise() => Set(isEffective: true);

    /// <summary>Puts none into effect. With none inheritable, none is ambient either, so a program gets none.</summary>
    public static void Lower() => Set(isEffective: false);

    private static void Set(bool isEffective)
    {
        var header = stackalloc uint[] { Version3, 0 };
        var sets = stackalloc uint[2 * SecondWord];
        Libc.Check(Libc.capget(header, sets), "read the capabilities");
        foreach (var word in new[] { 0, SecondWord })
        {
            sets[word + Effective] = isEffective ? sets[word + Permitted] : 0;
            sets[word + Inheritable] = 0;
        }

        Libc.Check(Libc.capset(header, sets), "set the capabilities");
    }
}
