using Cronos;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Reports;

namespace Exports.Functions.Schedules;

public sealed class ScheduleFunctions(Scheduler scheduler, Recipients recipients, TimeProvider clock)
{
    [Function(nameof(CreateSchedule)), Allow(Role.Operator)]
    public async Task<IResult> CreateSchedule(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/schedules")] HttpRequest request
    )
    {
        var fields = (await request.ReadJsonAsync()).Only(
            "name",
            "cron",
            "timeZone",
            "period",
            "format",
            "customer",
            "recipients"
        );
        var name = fields.Text("name", 100) ?? throw Problem.Invalid("name is missing.");
        var cron = fields.Text("cron");
        if (cron is null || !CronExpression.TryParse(cron, out _))
        {
            throw Problem.Invalid("cron must have five fields, such as \"0 7 * * MON\".");
        }

        var zone = fields.Text("timeZone") ?? "UTC";
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(zone, out _))
        {
            throw Problem.Invalid("timeZone must be a zone such as Europe/Berlin.");
        }

        if (fields.Choice<ExportPeriod>("period") is not { } period)
        {
            throw Problem.Invalid("period is missing: today, yesterday, lastWeek, lastMonth or all.");
        }

        var schedule = new Schedule(
            JobId.New(clock.GetUtcNow()),
            name,
            cron,
            zone,
            period,
            fields.Choice<ExportFormat>("format") ?? ExportFormat.Xlsx,
            fields.Text("customer"),
            recipients.Check(
                request.Caller(),
                fields.Nested<List<string?>>("recipients", "a list of email addresses") ?? []
            )
        );
        return Reply.Ok(await scheduler.AddAsync(schedule), StatusCodes.Status201Created);
    }

    [Function(nameof(ListSchedules)), Allow(Role.Operator)]
    public async Task<IResult> ListSchedules(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/schedules")] HttpRequest request
    ) => Reply.Ok(new Page<Schedule>(await scheduler.ListAsync()));

    [Function(nameof(PauseSchedule)), Allow(Role.Operator)]
    public async Task<IResult> PauseSchedule(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/schedules/{id}/pause")] HttpRequest request,
        string id
    ) => Reply.Ok(await scheduler.SetPausedAsync(id, true));

    [Function(nameof(ResumeSchedule)), Allow(Role.Operator)]
    public async Task<IResult> ResumeSchedule(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/schedules/{id}/resume")] HttpRequest request,
        string id
    ) => Reply.Ok(await scheduler.SetPausedAsync(id, false));

    [Function(nameof(DeleteSchedule)), Allow(Role.Operator)]
    public async Task<IResult> DeleteSchedule(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/schedules/{id}")] HttpRequest request,
        string id
    )
    {
        await scheduler.DeleteAsync(id);
        return Results.NoContent();
    }

    [Obsolete("The minute timer does this.")]
    public Task RunSchedules(TimerInfo timer) => scheduler.RunDueAsync();
}
