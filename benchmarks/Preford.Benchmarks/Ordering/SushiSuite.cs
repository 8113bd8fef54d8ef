using Preford.Benchmarks.Harness;
using Preford.Evaluation;
using Preford.Learning;

namespace Preford.Benchmarks.Ordering;

/// <summary>Personal orders against the unweighted consensus, on Kamishima's sushi preferences.</summary>
/// <remarks>β is tuned on some people and the gain is measured on others. Neither group is among the voters.</remarks>
internal static class SushiSuite
{
    private static readonly double[] Betas = [0.01, 0.03, 0.1, 0.3, 0.5];

    private static readonly (string Name, string File)[] Files =
    [
        ("10 kinds, ranked", "00014-00000001.soc"),
        ("10 of 100, ranked", "00014-00000002.soi"),
        ("10 of 100, rated", "00014-00000003.toi"),
    ];

    public static void Run()
    {
        (string Name, SushiPanel Panel, FeedbackSplit Split)[] settings =
        [
            .. Files.Select(file => (file.Name, Panel: new SushiPanel(RealData.PathOf($"ordering/preflib/{file.File}"))))
                .SelectMany(set => FeedbackSplit.All.Select(split => (set.Name, set.Panel, split))),
        ];

        Markdown.Header(["Gain while tuning", "Feedback", .. Betas.Select(beta => $"β = {beta}")]);
        var gains = new List<double[]>();
        foreach ((string name, SushiPanel panel, FeedbackSplit split) in settings)
        {
            Person[] people = split.Apply(panel.Tuning, panel.Names);
            double consensus = panel.ConsensusAccuracy(people).Average();
            gains.Add(Array.ConvertAll(Betas, beta => panel.PersonalAccuracy(people, beta).Average() - consensus));
            Markdown.Row([name, split.Name, .. gains[^1].Select(Signed)]);
        }

        double[] means = [.. Betas.Select((_, column) => gains.Average(row => row[column]))];
        double tuned = Betas[Array.IndexOf(means, means.Max())];
        Markdown.Row(["mean", "", .. means.Select(Signed)]);
        Markdown.End();
        Console.WriteLine($"Tuning chooses β = {tuned}. The default is {VoterWeights.DefaultBeta}.\n");

        Markdown.Header("File", "Feedback", "People", "Consensus", "Personal", "Gain (95%)");
        foreach ((string name, SushiPanel panel, FeedbackSplit split) in settings)
        {
            Person[] people = split.Apply(panel.Tested, panel.Names);
            double[] consensus = panel.ConsensusAccuracy(people), personal = panel.PersonalAccuracy(people, tuned);
            var gain = PairedDifference.Of(personal, consensus);
            Markdown.Row(
                name,
                split.Name,
                $"{people.Length}",
                $"{consensus.Average():0.000}",
                $"{personal.Average():0.000}",
                $"{Signed(gain.Mean)} ({Signed(gain.Low)} to {Signed(gain.High)})");
        }

        Markdown.End();
    }

    private static string Signed(double gain) => $"{gain:+0.000;−0.000;0.000}";
}
