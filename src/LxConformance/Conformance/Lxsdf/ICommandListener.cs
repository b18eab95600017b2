using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>Plays a device to a program that sends commands, and judges them.</summary>
internal interface ICommandListener
{
    /// <summary>The entry under which the result is reported.</summary>
    Vector Vector { get; }

    /// <summary>Sets the commands to wait for, by their names, in order.</summary>
    void Expect(IReadOnlyList<string> names);

    /// <summary>The next few packets of a device that has received these bytes so far.</summary>
    byte[] Respond(ReadOnlySpan<byte> received);

    /// <summary>As many bytes have come as the expected commands have.</summary>
    bool HasEnough(ReadOnlySpan<byte> received);

    /// <summary>Null when the bytes are exactly the expected commands.</summary>
    Misbehaviour? Judge(ReadOnlySpan<byte> received);
}
