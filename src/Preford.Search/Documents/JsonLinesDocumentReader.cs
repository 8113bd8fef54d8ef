using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Search.Documents;

/// <summary>Reads one document from each line of JSON. A bad line is skipped, and the rest are still read.</summary>
internal static class JsonLinesDocumentReader
{
    private static readonly string[] IdNames = ["id", "_id"], BodyNames = ["body", "text", "contents"];

    public static IEnumerable<PendingDocument> Read(string path, Action<double> progress)
    {
        using var lines = new LineSplitter(path, progress);
        for (long number = 1; ; number++)
        {
            string place = Invariant($"{path}:{number}");
            (byte[]? line, InvalidInputException? fault) = (null, null);
            try
            {
                if (!lines.TryRead(out line))
                {
                    yield break;
                }
            }
            catch (InvalidInputException failure)
            {
                fault = number == 1 ? failure : new(Invariant($"all from line {number} of {failure.Message}"), failure);
            }

            if (fault is not null)
            {
                yield return PendingDocument.Failed(place, fault);
                yield break;
            }

            if (line is null)
            {
                yield return PendingDocument.Failed(place, DocumentLimits.TooLarge(place));
            }
            else if (line.AsSpan().ContainsAnyExcept(" \t\r"u8))
            {
                yield return new(place, line.Length, () => Parse(line, place));
            }
        }
    }

    private static ParsedDocument Parse(byte[] line, string place)
    {
        if (!Utf8.IsValid(line))
        {
            throw new InvalidInputException($"{place}: it is not UTF-8 text. Save the file as UTF-8.");
        }

        try
        {
            // Files that were joined may have a byte-order mark at the start of any line.
            int start = line.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;
            using var json = JsonDocument.Parse(line.AsMemory(start), new() { AllowTrailingCommas = true });
            return ToDocument(json.RootElement, place);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InvalidInputException(
                $"{place}: {Excerpt.Quoted(line)} is not a valid JSON object. Give one whole object on each line.", failure);
        }
    }

    private static ParsedDocument ToDocument(JsonElement record, string place)
    {
        JsonProperty[] members = [.. record.EnumerateObject()];
        string id = Text(IdNames) ?? throw new InvalidInputException($"{place}: it has no id. Give it \"id\" or \"_id\".");
        (string? title, string? body) = (Text("title"), Text(BodyNames));
        if (title is null && body is null)
        {
            throw new InvalidInputException($"{place}: it has no text. Give it \"title\", \"body\", \"text\" or \"contents\".");
        }

        string? unread = members.Any(member => IsOneOf(member, BodyNames)) ? null : members
            .Where(member => !IsOneOf(member, [.. IdNames, "title", "url"]) && IsProse(member.Value))
            .Select(member => member.Name)
            .FirstOrDefault();
        return new(new(id, title ?? "", Text("url") ?? id, body ?? ""), unread);

        // A name in its usual letter case comes first.
        string? Text(params string[] names) =>
            names.SelectMany(name => members.Where(member => member.NameEquals(name)).TakeLast(1))
                .Concat(names.SelectMany(name => members.Where(member => IsOneOf(member, name))))
                .Select(TextOf)
                .FirstOrDefault(text => !string.IsNullOrEmpty(text));

        string? TextOf(JsonProperty member) => member.Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => member.Value.GetString(),
            JsonValueKind.Number => member.Value.GetRawText(),
            _ => throw new InvalidInputException(
                $"{place}: \"{member.Name}\" is {Excerpt.Of(JsonMarshal.GetRawUtf8Value(member.Value))}. Give a string."),
        };
    }

    private static bool IsOneOf(JsonProperty member, params string[] names) =>
        names.Contains(member.Name, StringComparer.OrdinalIgnoreCase);

    // Unlike a tag, a date or a path, it has several words.
    private static bool IsProse(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => JsonMarshal.GetRawUtf8Value(value).Count((byte)' ') >= 2,
        JsonValueKind.Array => value.EnumerateArray().Any(IsProse),
        JsonValueKind.Object => value.EnumerateObject().Any(member => IsProse(member.Value)),
        _ => false,
    };
}

/// <summary>Cuts a file into lines, and goes on past one that is too long without holding it in memory.</summary>
internal sealed class LineSplitter(string path, Action<double> progress) : IDisposable
{
    private readonly byte[] _block = new byte[64 * 1024];
    private readonly ArrayBufferWriter<byte> _line = new();
    private ReadOnlyMemory<byte> _unread;
    private InputFile? _file;

    /// <summary>False at the end. The line is null if it is over <see cref="DocumentLimits.Bytes"/>.</summary>
    /// <exception cref="InvalidInputException">The rest of the file cannot be read.</exception>
    public bool TryRead(out byte[]? line)
    {
        _line.ResetWrittenCount();
        long length = 0;
        int end = -1;
        while (end < 0 && (!_unread.IsEmpty || ReadBlock()))
        {
            end = _unread.Span.IndexOf((byte)'\n');
            ReadOnlySpan<byte> part = end < 0 ? _unread.Span : _unread.Span[..end];
            length += part.Length;
            _line.Write(length <= DocumentLimits.Bytes ? part : []);
            _unread = end < 0 ? default : _unread[(end + 1)..];
        }

        line = length <= DocumentLimits.Bytes ? _line.WrittenSpan.ToArray() : null;
        return end >= 0 || length > 0;
    }

    public void Dispose() => _file?.Dispose();

    private bool ReadBlock()
    {
        _file ??= InputFile.Open(path);
        _unread = _block.AsMemory(0, _file.Read(_block));
        progress(_file.FractionRead);
        return !_unread.IsEmpty;
    }
}
