namespace Preford.Studies;

/// <summary>How two judges agree on the items that both graded. A share of nothing is null.</summary>
/// <param name="Items">How many items both graded.</param>
/// <param name="SameGrade">The share of those that got the same grade.</param>
/// <param name="Kappa">Cohen's κ: that share, less what chance gives, as a part of what chance leaves.</param>
/// <param name="SameOrder">
/// Of the pairs of a query's items that both tell apart, the share that they order alike. It does not depend on their scales.
/// </param>
internal sealed record GradeAgreement(int Items, double? SameGrade, double? Kappa, double? SameOrder)
{
    public static GradeAgreement Of(IEnumerable<string> queries, Judgments judge, Judgments people)
    {
        List<(double Judge, double People)> all = [];
        long alike = 0, apart = 0;
        foreach (string query in queries)
        {
            (double Judge, double People)[] both =
            [
                // In filled judgments, the grades that were there before are not the judge's.
                .. from item in people.Grades[query]
                   where judge.Grades[query].ContainsKey(item.Key)
                       && (judge.Tags.Count == 0 || judge.Tags.ContainsKey((query, item.Key)))
                   select (judge.Grades[query][item.Key], item.Value),
            ];
            all.AddRange(both);
            var cells = both.CountBy(grades => grades).ToArray();
            foreach (var (upper, lower) in from one in cells from other in cells select (one, other))
            {
                long pairs = upper.Key.People > lower.Key.People ? (long)upper.Value * lower.Value : 0;
                alike += upper.Key.Judge > lower.Key.Judge ? pairs : 0;
                apart += upper.Key.Judge != lower.Key.Judge ? pairs : 0;
            }
        }

        if (all.Count == 0)
        {
            return new(0, null, null, null);
        }

        double same = all.Count(grades => grades.Judge == grades.People) / (double)all.Count;
        var ofPeople = all.CountBy(grades => grades.People).ToDictionary();
        double chance = all.Sum(grades => (double)ofPeople.GetValueOrDefault(grades.Judge)) / all.Count / all.Count;
        return new(all.Count, same, chance < 1 ? (same - chance) / (1 - chance) : null, apart > 0 ? (double)alike / apart : null);
    }
}
