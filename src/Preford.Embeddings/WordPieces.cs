using System.Globalization;
using System.Text;
using Microsoft.ML.Tokenizers;

namespace Preford.Embeddings;

/// <summary>BERT's tokens (Devlin and others, 2019): words and punctuation marks, cut into the vocabulary's pieces.</summary>
/// <remarks>
/// The words are found here, since the library's own BERT tokenizer strips accents only where the system has ICU.
/// </remarks>
internal sealed class WordPieces
{
    public const string First = "[CLS]", Last = "[SEP]", Unknown = "[UNK]";

    // No word piece is longer than this on average, so the rest of a text would be cut anyway.
    private const int MostCharactersPerToken = 100;

    private readonly WordPieceTokenizer _pieces;
    private readonly bool _lowersCase, _stripsAccents;
    private readonly int _first, _last, _maxTokens;

    public WordPieces(string[] vocabulary, bool lowersCase, bool stripsAccents, int maxTokens)
    {
        using var lines = new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', vocabulary)));
        _pieces = WordPieceTokenizer.Create(lines, new() { UnknownToken = Unknown, PreTokenizer = new AtSpaces() });
        (_first, _last) = (Array.IndexOf(vocabulary, First), Array.IndexOf(vocabulary, Last));
        (_lowersCase, _stripsAccents, _maxTokens) = (lowersCase, stripsAccents, maxTokens);
    }

    public long[] Of(string text)
    {
        string spaced = Spaced(text[..Math.Min(text.Length, _maxTokens * MostCharactersPerToken)]);
        return [_first, .. _pieces.EncodeToIds(spaced).Take(_maxTokens - 2).Select(id => (long)id), _last];
    }

    private static bool StandsAlone(Rune rune) => Rune.IsPunctuation(rune)
        || (rune.IsAscii && Rune.IsSymbol(rune))
        || rune.Value is (>= 0x3400 and <= 0x4DBF) or (>= 0x4E00 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0x20000 and <= 0x2CEAF) or (>= 0x2F800 and <= 0x2FA1F);

    /// <summary>The text with a space around each punctuation mark and Chinese character.</summary>
    private string Spaced(string text)
    {
        var spaced = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        text = _stripsAccents && !Ascii.IsValid(text) ? NormalForms.D.Normalize(text) : text;
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (Rune.IsWhiteSpace(rune))
            {
                spaced.Append(' ');
            }
            else if (!IsDropped(rune))
            {
                ReadOnlySpan<char> kept = units[..(_lowersCase ? Rune.ToLowerInvariant(rune) : rune).EncodeToUtf16(units)];
                _ = StandsAlone(rune) ? spaced.Append(' ').Append(kept).Append(' ') : spaced.Append(kept);
            }
        }

        return spaced.ToString();
    }

    private bool IsDropped(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.PrivateUse => true,
        UnicodeCategory.NonSpacingMark => _stripsAccents,
        _ => rune == Rune.ReplacementChar,
    };

    private sealed class AtSpaces : PreTokenizer
    {
        public override IEnumerable<(int Offset, int Length)> PreTokenize(string text) => PreTokenize(text.AsSpan());

        public override IEnumerable<(int Offset, int Length)> PreTokenize(ReadOnlySpan<char> text)
        {
            List<(int Offset, int Length)> words = [];
            foreach (Range word in text.Split(' '))
            {
                if (word.GetOffsetAndLength(text.Length) is { Length: > 0 } found)
                {
                    words.Add(found);
                }
            }

            return words;
        }
    }
}
