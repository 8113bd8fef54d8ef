using System.Buffers;
using System.Text.Json;
using Preford.Formats.Json;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>A question as the one line of JSON that a program gets, and that the page and the journal build on.</summary>
internal static class QuestionJson
{
    /// <summary>An object in UTF-8, with a newline.</summary>
    public static byte[] Line(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, JsonLinesEntryWriter.Options))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    /// <summary>The query, and the item or the two sides, by the names that they have in JSON.</summary>
    public static (string Name, QuestionPart Part)[] PartsOf(Question question) => question.Rival is { } rival
        ? [("query", question.Query), ("left", question.Item), ("right", rival)]
        : [("query", question.Query), ("item", question.Item)];

    public static void WriteQuestion(this Utf8JsonWriter json, Question question)
    {
        foreach ((string name, QuestionPart part) in PartsOf(question))
        {
            json.WriteStartObject(name);
            json.WriteString("id", part.Id);
            json.WriteIfKnown("title", part.Title);
            json.WriteIfKnown("text", part.Text);
            json.WriteEndObject();
        }
    }

    public static void WriteIfKnown(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }
}
