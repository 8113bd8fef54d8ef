using Lucene.Net.Search.Similarities;

namespace Preford.Search.Engines.Embedded;

/// <summary>BM25 with k1 = 1.2 and b = 0.75, for each field.</summary>
/// <remarks>
/// Lucene 4.8 rounds a field's length by up to a half. The stems keep theirs within 3%, as later versions do. The other fields
/// keep the old rounding, so that a model gets the scores that it was trained on.
/// </remarks>
internal sealed class Bm25 : PerFieldSimilarityWrapper
{
    private readonly BM25Similarity _ofWords = new(), _ofStems = new WithCloseLengths();

    public override Similarity Get(string name) => name == LuceneSchema.Stems ? _ofStems : _ofWords;

    private sealed class WithCloseLengths : BM25Similarity
    {
        // A byte holds this many times ln(1 + length).
        private const float Steps = 16;

        private static readonly float[] Lengths = [.. Enumerable.Range(0, 256).Select(norm => MathF.Exp(norm / Steps) - 1)];

        protected override byte EncodeNormValue(float boost, int fieldLength) =>
            byte.CreateSaturating(MathF.Round(Steps * MathF.Log(1 + fieldLength)));

        protected override float DecodeNormValue(byte b) => Lengths[b];
    }
}
