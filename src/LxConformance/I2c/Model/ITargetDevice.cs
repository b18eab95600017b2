namespace LxConformance.I2c.Model;

/// <summary>What lies behind a target's bus interface: it deals in whole bytes.</summary>
internal interface ITargetDevice
{
    /// <summary>The controller has sent this target's address. Returns whether to acknowledge.</summary>
    bool Select(bool read);

    /// <summary>Returns whether to acknowledge.</summary>
    bool Write(byte value);

    /// <summary>Called only for bytes that go on the wire.</summary>
    byte Read();
}
