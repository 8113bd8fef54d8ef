using Preford.Formats.Text;

namespace Preford.Formats.Files;

/// <summary>Tells the formats that are not text by their first bytes.</summary>
internal static class BinaryFormats
{
    private const int SampleBytes = 64;

    private static ReadOnlySpan<byte> CompoundFile => [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

    /// <summary>A text may start with the signature too.</summary>
    public static bool IsParquet(ReadOnlySpan<byte> start) =>
        start.StartsWith("PAR1"u8) && start[..Math.Min(start.Length, SampleBytes)].ContainsAny(PlainText.ControlBytes);

    /// <summary>An xlsx file is a zip archive, and an xls file is a compound file.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> start) => IsZip(start) || start.StartsWith(CompoundFile);

    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK\x03\x04"u8);

    /// <summary>Whether a decoder's failure means damage, which surfaces as whichever exception it happens to meet.</summary>
    public static bool IsDamage(Exception failure) =>
        failure is not (InvalidInputException or OperationCanceledException or OutOfMemoryException);

    /// <summary>A decoder may wrap a lack of memory in an exception of its own, which must not pass for damage.</summary>
    public static Exception Damaged(string message, Exception failure) =>
        failure.GetBaseException() as OutOfMemoryException ?? (Exception)new InvalidInputException(message, failure);
}
