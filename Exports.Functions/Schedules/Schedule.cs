using Cronos;
using Exports.Functions.Reports;

namespace Exports.Functions.Schedules;

/// <summary>Which quotes an occurrence exports. Days begin in the schedule's time zone, and weeks on Monday.</summary>
public enum ExportPeriod
{
    Today,
    Yesterday,
    LastWeek,
    LastMonth,
    All,
}

/// <summary>A recurring export.</summary>
public sealed record Schedule(
    string Id,
    string Name,
    string Cron,
    string TimeZone,
    ExportPeriod Period,
    ExportFormat Format,
    string? Customer,
    IReadOnlyList<string> Recipients
)
{
    public bool Paused { get; init; }

    /// <summary>Null while paused.</summary>
    public DateTimeOffset? NextRunAt { get; init; }

    public DateTimeOffset? LastRunAt { get; init; }

    public string? LastJobId { get; init; }

    /// <summary>Cronos runs a time that a clock change skips once, just after the gap, and one that it repeats once too.</summary>
    public DateTimeOffset? OccurrenceAfter(DateTimeOffset time) =>
        CronExpression.Parse(Cron).GetNextOccurrence(time, Zone())?.ToUniversalTime();

    /// <summary>After downtime, one run stands in for all that were missed: the latest.</summary>
    public DateTimeOffset LatestOccurrence(DateTimeOffset now) =>
        CronExpression
            .Parse(Cron)
            .GetOccurrences(NextRunAt!.Value, now, Zone(), toInclusive: true)
            .LastOrDefault(NextRunAt.Value)
            .ToUniversalTime();

    public (DateTimeOffset? From, DateTimeOffset Before) PeriodAt(DateTimeOffset occurrence)
    {
        var today = TimeZoneInfo.ConvertTime(occurrence, Zone()).Date;
        var daysSinceMonday = ((int)today.DayOfWeek + 6) % 7;
        var monday = today.AddDays(-daysSinceMonday);
        var first = today.AddDays(1 - today.Day);
        return Period switch
        {
            ExportPeriod.Today => (Start(today), occurrence),
            ExportPeriod.Yesterday => (Start(today.AddDays(-1)), Start(today)),
            ExportPeriod.LastWeek => (Start(monday.AddDays(-7)), Start(monday)),
            ExportPeriod.LastMonth => (Start(first.AddMonths(-1)), Start(first)),
            _ => (null, occurrence),
        };
    }

    private DateTimeOffset Start(DateTime day)
    {
        var zone = Zone();
        var offset = zone.GetUtcOffset(day);
        if (zone.IsAmbiguousTime(day))
        {
            // Midnight comes twice. The larger offset gives the earlier one.
            offset = zone.GetAmbiguousTimeOffsets(day).Max();
        }
        else if (zone.IsInvalidTime(day))
        {
            // Midnight is skipped, so the day begins by the offset of the evening before.
            offset = zone.GetUtcOffset(day.AddHours(-2));
        }

        return new DateTimeOffset(day, offset).ToUniversalTime();
    }

    private TimeZoneInfo Zone() => TimeZoneInfo.FindSystemTimeZoneById(TimeZone);
}
