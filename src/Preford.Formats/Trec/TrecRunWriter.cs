using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Preford.Formats.Entries;
using Preford.Formats.Text;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Formats.Trec;

/// <summary>Writes lines of <c>query Q0 item rank score tag</c>.</summary>
internal static class TrecRunWriter
{
    // A score has the form 0.1234567.
    private const int ScoreBytes = 9;

    // A space, the digits of any rank, a space and the score.
    private const int MaxNumberBytes = 1 + DigitWord.Bytes + 1 + ScoreBytes;

    /// <summary>Writes one query's ranking, best first. Its scores, in [0, 1], become <see cref="FallingScores"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(
        IBufferWriter<byte> output, string query, ReadOnlySpan<Utf8Id> ids, ReadOnlySpan<double> scores, string tag)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(scores.Length, ids.Length);
        byte[] head = Encoding.UTF8.GetBytes($"{WritableId.FirstField(query, TrecLayout.Name)} Q0 ");
        byte[] tail = Encoding.UTF8.GetBytes($" {OneWord(tag)}\n");
        var falling = new FallingScores(ids.Length);
        for (int i = 0; i < ids.Length; i++)
        {
            var id = WritableId.Field(ids[i].Bytes, TrecLayout.Name);
            var line = output.GetSpan(head.Length + id.Length + MaxNumberBytes + tail.Length);
            head.CopyTo(line);
            id.CopyTo(line[head.Length..]);
            int length = head.Length + id.Length;

            line[length++] = (byte)' ';
            length += DigitWord.Write((uint)i + 1, line[length..]);

            line[length++] = (byte)' ';
            DigitWord.WritePadded((uint)falling.NextUnits(scores[i]), line.Slice(length + 1, DigitWord.Bytes));
            (line[length], line[length + 1]) = (line[length + 1], (byte)'.');
            length += ScoreBytes;

            tail.CopyTo(line[length..]);
            output.Advance(length + tail.Length);
        }
    }

    private static string OneWord(string tag) => tag.Length > 0 && !tag.AsSpan().ContainsAnyInRange('\0', ' ')
        ? tag
        : throw new InvalidInputException($"The tag \"{tag}\" cannot be written in a TREC run. Make it a single word.");
}
