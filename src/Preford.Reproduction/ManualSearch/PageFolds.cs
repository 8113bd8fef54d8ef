using Preford.Learning;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>Five folds, grouped by answer page, so that no learner is tested on a page that it trained on.</summary>
internal sealed class PageFolds
{
    /// <summary>Takes each query's answer.</summary>
    public PageFolds(IEnumerable<string> answers)
    {
        var numbers = new Dictionary<string, int>();
        Pages = [.. answers.Select(page => numbers.TryAdd(page, numbers.Count) ? numbers.Count - 1 : numbers[page])];
    }

    /// <summary>The number of each query's answer page.</summary>
    public IReadOnlyList<int> Pages { get; }

    /// <summary>Each query's rank after training on the other folds.</summary>
    /// <param name="train">Given the training queries, makes the function that ranks another query's answer.</param>
    public AnswerRanks HeldOut(Func<int[], Func<int, int>> train)
    {
        int[] queries = Sequences.UpTo(Pages.Count), ranks = new int[Pages.Count];
        foreach (var fold in queries.GroupBy(query => Pages[query] % FoldSplit.DefaultCount))
        {
            Func<int, int> rankOf = train([.. queries.Except(fold)]);
            foreach (int query in fold)
            {
                ranks[query] = rankOf(query);
            }
        }

        return new(ranks);
    }
}
