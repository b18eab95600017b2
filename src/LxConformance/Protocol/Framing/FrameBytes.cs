using System.Runtime.CompilerServices;

namespace LxConformance.Protocol.Framing;

/// <summary>A T2 packet's bytes, held by value.</summary>
[InlineArray(FrameFormat.T2Length)]
internal struct T2Bytes
{
    private byte first;
}

/// <summary>A T2A stream packet's bytes, held by value.</summary>
[InlineArray(FrameFormat.T2ALength)]
internal struct T2ABytes
{
    private byte first;
}
