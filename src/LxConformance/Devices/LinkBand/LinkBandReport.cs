namespace LxConformance.Devices.LinkBand;

internal sealed record LinkBandFinding(LinkBandRule Rule, string Detail);

/// <summary>What checking one Link Band file found. <paramref name="Summary"/> says what the file holds.</summary>
internal sealed record LinkBandReport(string Summary, IReadOnlyList<LinkBandFinding> Findings);
