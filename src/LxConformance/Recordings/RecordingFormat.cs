namespace LxConformance.Recordings;

internal enum RecordingFormat
{
    Json,
    Csv,
    Mat,
    Edf,
    Bdf,
}

internal enum Compression
{
    None,
    Gzip,
    Lz4,
}
