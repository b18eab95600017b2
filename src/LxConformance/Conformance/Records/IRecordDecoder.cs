namespace LxConformance.Conformance.Records;

/// <summary>A decoder in this process: bytes in any chunks, records out.</summary>
internal interface IRecordDecoder
{
    /// <summary>What it counted besides records, such as lost packets, for a closing message.</summary>
    string Tally => "";

    void Decode(ReadOnlySpan<byte> chunk, List<DecodedRecord> records);

    /// <summary>The input has ended.</summary>
    void Finish(List<DecodedRecord> records)
    {
    }
}
