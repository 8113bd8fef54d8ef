using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Models.Formulas;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Formulas;

public class TrainedMethodTests
{
    private const double RelevanceLevel = 2;

    private static readonly string[] Rankers = ["r0", "r1"];
    private static readonly int[] Segments = [0, 5, 15, 35, 75];
    private static readonly int[] Bands = [0, 5, 10, 15, 20, 30, 100];

    public static TheoryData<string> Trained =>
        [.. FusionMethods.All.Where(method => method.IsTrained).Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Trained))]
    public void A_saved_method_scores_as_its_definition_does(string name) => Seeded.Check(
        random =>
        {
            Query[] training = Seeded.Many(random.Next(1, 6), _ => AnyQuery(random));
            Example[] examples = [.. training.Select(query => Example.Judged<string>(query.Rankings.ToRankings(), query.Grades))];
            FusionMethod method = FusionMethods.Named(name);
            int parameter = random.Next(1, 9);
            var recipe = new Recipe(method)
            {
                Norm = method.TakesNorm ? random.Pick([.. Normalisation.All]) : null,
                Parameter = method.Parameter is null ? null : parameter,
            };
            var options = new LearnerOptions(new JudgedMetric(Metric.Default)) { RelevanceLevel = RelevanceLevel };
            var trials = new MethodTrials(examples, options, default);
            PlainRanking[] rankings = AnyQuery(random).Rankings;

            Model model = Model.FromJson(trials.Train(recipe, new(examples)).ToJson());

            string[] pool = PlainMethods.IdsOf(rankings);
            PlainMethods.AssertSameUpToScale(
                pool.ToDictionary(id => id, id => rankings.Sum(ranking => TermOf(id, ranking))),
                [.. model.Rank<string>(rankings.ToRankings()).Select(hit => (hit.Id, hit.Score))]);

            double TermOf(string id, PlainRanking ranking)
            {
                var places = ranking.Places();
                if (places.SingleOrDefault(place => place.Id == id).Rank is not (> 0 and int rank))
                {
                    return name == "bayesfuse" ? Math.Log(0.001 / 0.999) : 0;
                }

                double boost = name == "segfuse" ? 1 + PlainMethods.Normalise(ranking, recipe.NormOrDefault.Name, pool)[id] : 1;
                return boost * Value(
                    name, [.. training.Select(query => query.ListOf(ranking.Ranker))], rank, places.Length, parameter);
            }
        },
        cases: 60);

    [Fact]
    public void A_ranker_that_was_not_trained_takes_no_part()
    {
        Example[] examples = SyntheticQueries.Make(5, seed: 1);
        Model model = new MethodTrials(examples, new(new JudgedMetric(Metric.Default)), default)
            .Train(new(FusionMethods.Named("mapfuse")), new(examples));
        PlainRanking known = PlainRanking.Ordered("good", "a b c");

        Assert.Equal(
            model.Rank<string>([known.ToRanking()]),
            model.Rank<string>([known.ToRanking(), PlainRanking.Ordered("new", "c b").ToRanking()]));
    }

    private static double Value(string method, (double[] Hits, int Relevant)[] lists, int rank, int length, int parameter)
    {
        return method switch
        {
            "posfuse" => AtRank(rank),
            "slidefuse" => Enumerable.Range(1, length).Where(other => Math.Abs(other - rank) <= parameter).Average(AtRank),
            "probfuse" => InSegment((rank - 1) / SizeOf(length)),
            "segfuse" => Between(Segments),
            "mapfuse" => lists.Average(AveragePrecision) / rank,
            "bayesfuse" => Math.Log(NotZero(Between(Bands)) / NotZero(1 - NotZero(Between(Bands)))),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

        double AtRank(int at) =>
            lists.Where(list => list.Hits.Length >= at).Select(list => list.Hits[at - 1]).DefaultIfEmpty().Average();

        int SizeOf(int count) => Math.Max(1, (int)Math.Ceiling((double)count / parameter));

        double InSegment(int k) =>
            lists.Average(list => list.Hits.Chunk(SizeOf(list.Hits.Length)).ElementAtOrDefault(k)?.Average() ?? 0) / (k + 1);

        double Between(int[] cuts)
        {
            int start = cuts.Last(cut => cut < rank), size = cuts.First(cut => cut >= rank) - start;
            return lists.Average(list => list.Hits.Skip(start).Take(size).Sum() / size);
        }

        static double NotZero(double chance) => chance == 0 ? 0.001 : chance;

        static double AveragePrecision((double[] Hits, int Relevant) list) =>
            list.Hits.Select((hit, place) => hit * list.Hits[..(place + 1)].Average()).Sum() / Math.Max(1, list.Relevant);
    }

    private static Query AnyQuery(Random random)
    {
        var grades = Enumerable.Range(0, 45).ToDictionary(i => $"d{i}", _ => (double)random.Next(4));
        return new(Array.ConvertAll(Rankers, RankingOf), grades);

        PlainRanking RankingOf(string ranker) =>
            new(ranker, [.. random.Shuffled(grades.Keys).Take(random.Next(45)).Select(id => (id, (double)random.Next(-9, 60)))]);
    }

    private sealed record Query(PlainRanking[] Rankings, Dictionary<string, double> Grades)
    {
        public (double[] Hits, int Relevant) ListOf(string ranker) => (
            [.. Rankings.Single(one => one.Ranker == ranker).Places().Select(hit => Grades[hit.Id] >= RelevanceLevel ? 1 : 0)],
            Grades.Values.Count(grade => grade >= RelevanceLevel));
    }
}
