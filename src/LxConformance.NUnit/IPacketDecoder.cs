namespace LxConformance.NUnit;

/// <summary>A decoder under test. Use a new one for each vector.</summary>
/// <remarks>
/// A record is any object or dictionary. It is serialised with System.Text.Json, and a property such as <c>IntervalMs</c> is the
/// contract's <c>interval_ms</c>.
/// </remarks>
public interface IPacketDecoder
{
    /// <summary>Takes the bytes of one read, and returns the record of each packet that they complete.</summary>
    IEnumerable<object> Decode(ReadOnlyMemory<byte> chunk);

    /// <summary>Returns the records that were held back, now that the input has ended.</summary>
    IEnumerable<object> Finish() => [];
}
