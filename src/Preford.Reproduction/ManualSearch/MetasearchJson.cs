using System.Text.Json.Serialization;
using Preford.Evaluation;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>What <c>reproduce metasearch --json</c> prints.</summary>
internal sealed class MetasearchJson(IEnumerable<DomainFindings> domains)
{
    public IEnumerable<Domain> Domains => domains.Select(domain => new Domain(domain));

    internal sealed class Domain(DomainFindings domain)
    {
        public string Name => domain.Name;
        public int Pages => domain.Pages;
        public int Asked => domain.Asked;
        public int Queries => domain.Queries;
        public Dictionary<string, LearnerRanks> Systems =>
            Enum.GetValues<SearchSystem>().ToDictionary(JsonNames.Of, system => new LearnerRanks(domain, domain.Systems[system]));
        public Dictionary<string, MeanGain> MrrGain =>
            DomainFindings.Baselines.ToDictionary(JsonNames.Of, baseline => new MeanGain(domain.MrrGain(baseline)));
        public MeanGain Top1Gain => new(domain.Top1Gain);
        public IEnumerable<OfTemplate> Templates => domain.Templates.Select(template => new OfTemplate(template));
        public IEnumerable<AtBeta> Sweep => domain.Sweep.Select(at => new AtBeta(at.Beta, domain, at.Ranks));
        public PoolFindings LearnedVote => domain.LearnedVote;
        public PoolFindings EqualVote => domain.EqualVote;
    }

    internal class Ranks(AnswerRanks ranks)
    {
        public int Top1 => ranks.InTop(1);
        public int Top10 => ranks.InTop(10);
        public int Top30 => ranks.InTop(30);
        public double AverageRank => ranks.AverageRank;
        public double Mrr => ranks.Mrr;
    }

    internal sealed class OfTemplate(TemplateRanks template) : Ranks(template.Ranks)
    {
        public string Name { get; } = template.Name;
        public string Template { get; } = template.Text;
    }

    // A derived type's keys come before its base's, unless they are given an order.
    internal class LearnerRanks(DomainFindings domain, AnswerRanks ranks) : Ranks(ranks)
    {
        [JsonPropertyOrder(1)] public double FallFromNaive { get; } = domain.FallFromNaive(ranks);
        [JsonPropertyOrder(2)] public int H1Rejected { get; } = domain.SignTests(ranks).Count(test => test.RejectsH1);
        [JsonPropertyOrder(3)] public int H2Rejected { get; } = domain.SignTests(ranks).Count(test => test.RejectsH2);
    }

    internal sealed class AtBeta(double beta, DomainFindings domain, AnswerRanks ranks) : LearnerRanks(domain, ranks)
    {
        public double Beta => beta;
    }

    internal sealed class MeanGain(PairedDifference gain)
    {
        public double Mean => gain.Mean;
        public double Low => gain.Low;
        public double High => gain.High;
    }
}
