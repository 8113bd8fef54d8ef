using System.Buffers;

namespace Preford.Formats.Text;

/// <summary>The bytes that no text reader accepts, and the errors that the readers share.</summary>
internal static class PlainText
{
    public static readonly SearchValues<byte> ControlBytes =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Where(code => code is < '\t' or > '\r').Select(code => (byte)code)]);

    public static string NotText(byte control) =>
        Invariant($"the byte 0x{control:X2} is not text, so the file is binary or damaged. Give a text file, plain or gzipped.");

    public static string TooLong(int limit) =>
        Invariant($"the line is longer than the limit of {limit:N0} bytes. ")
        + "Check that this is the right file, with one entry on each line.";
}
