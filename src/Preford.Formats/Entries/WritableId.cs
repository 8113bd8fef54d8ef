using System.Runtime.CompilerServices;
using System.Text;
using Preford.Formats.Text;

namespace Preford.Formats.Entries;

/// <summary>Refuses an id that a text format would give back changed. JSON and Parquet hold any id.</summary>
internal static class WritableId
{
    /// <summary>An id among fields that white space separates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Field(ReadOnlySpan<byte> id, string format) =>
        id.Length > FileLimits.WrittenIdBytes || id.ContainsAnyInRange((byte)0, (byte)' ') ? throw NotAField(id, format) : id;

    /// <inheritdoc cref="Field(ReadOnlySpan{byte}, string)"/>
    public static string Field(string id, string format) =>
        IsTooLong(id) || id.AsSpan().ContainsAnyInRange('\0', ' ') ? throw NotAField(Encoding.UTF8.GetBytes(id), format) : id;

    /// <summary>A field that starts its line.</summary>
    public static string FirstField(string id, string format) => id is ['#' or '\uFEFF', ..]
        ? throw Refusal(id, format, "a line that starts with # is a comment, and a byte-order mark is dropped")
        : Field(id, format);

    /// <summary>A cell of a table, whose reader takes off padding.</summary>
    public static string Cell(string id, string format) => FaultOfCell(id) is { } reason ? throw Refusal(id, format, reason) : id;

    public static string? FaultOfCell(string id) =>
        IsTooLong(id) ? TooLong
        : id.AsSpan().Trim().Length < id.Length ? "it starts or ends with white space"
        : id.AsSpan().ContainsAnyInRange('\0', '\u001F') || id.Contains('\uFEFF')
            ? "it holds a tab, a line break or another control character"
        : null;

    public static InvalidInputException Refusal(string id, string format, string reason) =>
        new($"The id {Excerpt.Quoted(id)} cannot be written as {format}, since {reason}.", new Remedy.WriteAnyId());

    private static string TooLong => Invariant($"it is over the limit of {FileLimits.WrittenIdBytes:N0} bytes");

    private static bool IsTooLong(string id) => Encoding.UTF8.GetByteCount(id) > FileLimits.WrittenIdBytes;

    private static InvalidInputException NotAField(ReadOnlySpan<byte> id, string format) => Refusal(
        Encoding.UTF8.GetString(id),
        format,
        id.Length > FileLimits.WrittenIdBytes ? TooLong : "it holds white space or a control character");
}
