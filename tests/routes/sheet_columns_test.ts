// What an owner says of a sheet's columns in its address, and what feedpad makes of them unasked.
import { assertEquals, assertMatch } from "@std/assert";
import { feedPath, titlesOf } from "../support/app.ts";
import { padOnWeb } from "../support/web.ts";

const SHEET = "https://notes.example/s.csv";
const host = { now: () => Date.parse("2027-03-01T12:00:00Z") };
const read = (csv: string, options = "") => padOnWeb({ "/s.csv": csv }, { host }).json(feedPath(SHEET + options));

Deno.test("an address names the title, the link and the picture, and a missing column breaks nothing", async () => {
  const csv = "Name,Article,Shop,Shot\n1001,Jam,shop.example/jam,https://shop.example/jam.jpg";
  const { items: [item], _member_columns } = await read(csv, "#title=article&link=Shop&picture=Shot");
  assertEquals([item.title, item.url, item.image], ["Jam", "https://shop.example/jam", "https://shop.example/jam.jpg"]);
  assertEquals(_member_columns, { title: "Article", url: "Shop", image: "Shot" });
  assertEquals((await read(csv, "#title=Gone&start=10&zone=b&events=all")).items, (await read(csv)).items);
});

Deno.test("rows become events, from times as people type them", async () => {
  for (
    const [from, to, start, end] of [
      ["7:30:00 PM", "9:00 PM", "10T18:30", "10T20:00"],
      ["19.30", "", "10T18:30", "10T18:30"],
      ["7-9pm", "", "10T18:00", "10T20:00"],
      ["11-1pm", "", "10T10:00", "10T12:00"],
      ["7:30pm", "9:00", "10T18:30", "10T20:00"],
      ["22:00", "01:00", "10T21:00", "11T00:00"],
      ["19h30", "late", "10T18:30", "10T18:30"],
      ["1900", "2027-07-12 10:00", "10T18:00", "12T09:00"],
      ["2027-07-11T09:00:00+02:00", "", "11T07:00", "11T07:00"],
    ]
  ) {
    const csv = `Day,From,To,What,Room\n10/07/2027,${from},${to},Quiz,Hall`;
    const [item] = (await read(csv, "#date=Day&start=From&end=To&place=Room&zone=Europe/London&dates=dmy")).items;
    const times = { start: `2027-07-${start}:00Z`, end: `2027-07-${end}:00Z`, all_day: false };
    assertEquals([from, item.title, item._event], [from, "Quiz", {
      ...times,
      location: "Hall",
      timezone: "Europe/London",
    }]);
  }
});

Deno.test("a date alone is a whole day, and past events are left out", async () => {
  const csv = "Date,Name,Until,From\n2027-04-02,Fair,2027-04-04,TBC\n2027-01-01,Past,,\n2027-03-09,Walk,,";
  for (const options of ["#events=1&end=Until", "#start=From&end=Until"]) {
    assertEquals((await read(csv, options)).items.map(({ _event }) => _event), [
      { start: "2027-03-09", end: "2027-03-10", all_day: true },
      { start: "2027-04-02", end: "2027-04-05", all_day: true },
    ]);
  }
});

Deno.test("headings in other words give the members, and a date is no title", async () => {
  const cases = {
    "Timestamp,Email Address,Pitch,Name of your stall,Link to your website\n12/3/2026 14:02:11,a@b.example,x,Jam,b.example":
      { title: "Name of your stall", url: "Link to your website" },
    "Event Date,Event Name,Image URL\n2027-03-13,Quiz,": {
      title: "Event Name",
      image: "Image URL",
      date: "Event Date",
    },
    "Datum,Titel,Bild\n13.03.2027,Quiz,": { title: "Titel", image: "Bild", date: "Datum" },
    "Sonntag,Wer,Thema\n14.03.2027,a@b.example,Mut": { title: "Thema" },
    "Firm,Contact name,Date of birth,Edit link,Photo credit\nOak,Ann,,,": { title: "Firm" },
  };
  for (const [csv, members] of Object.entries(cases)) assertEquals((await read(csv))._member_columns, members);
});

Deno.test("a sharing link gives its picture, and a cell of two pictures the first", async () => {
  const drive = "https://drive.google.com/thumbnail?id=1a-B&sz=w1000";
  for (
    const [cell, image] of Object.entries({
      "https://drive.google.com/file/d/1a-B/view?usp=sharing": drive,
      "https://drive.google.com/open?id=1a-B, https://drive.google.com/open?id=2": drive,
      "https://www.dropbox.com/scl/fi/x/a.jpg?rlkey=k&dl=0": "https://www.dropbox.com/scl/fi/x/a.jpg?rlkey=k&raw=1",
      "https://img.example/1.jpg, https://img.example/2.jpg": "https://img.example/1.jpg",
      "https://img.example/1.jpg\nhttps://img.example/2.jpg": "https://img.example/1.jpg",
      "https://img.example/w_9,h_9/1.jpg": "https://img.example/w_9,h_9/1.jpg",
    })
  ) assertEquals((await read(`Name,Photo\nAnn,"${cell}"`)).items[0].image, image);
});

Deno.test("tick boxes that run past the data make no rows", async () => {
  assertEquals(titlesOf(await read("Name,Paid\nAnn,TRUE\n,FALSE\n,FALSE")), ["Ann"]);
  assertEquals(titlesOf(await read("Bezahlt;Name;Da\nFALSCH;Bo;FALSCH\nFALSCH;;FALSCH", "#title=Name")), ["Bo"]);
  assertEquals(titlesOf(await read("Word,Note\nVero,x\nFalso,\nForse,y")), ["Vero", "Falso", "Forse"]);
});

Deno.test("two rows of headings give both their words", async () => {
  for (const top of [",Adults,,Children,\nDay", "Day,Adults,,Children,\n"]) {
    const { title, _columns, items } = await read(`${top},Member,Guest,Member,Guest\nMonday,4,6,2,3`);
    const headings = ["Day", "Adults Member", "Adults Guest", "Children Member", "Children Guest"];
    assertEquals([title, _columns, items.length, items[0]._misfit], ["", headings, 1, undefined]);
  }
  const titled = await read("Prices\nDay,Fee,Fee\nMonday,4,6");
  assertEquals([titled.title, titled._columns], ["Prices", ["Day", "Fee", "Fee 2"]]);
});

Deno.test("a time that names no zone is shown as typed, in any zone", async () => {
  const pad = padOnWeb({ "/s.csv": "Name,Date\nQuiz,2027-03-13 19:30" }, { host });
  for (const [options, zone] of [["", "America/New_York"], ["", "Australia/Sydney"], ["%23events=1", "Asia/Tokyo"]]) {
    const page = await pad.get(`/embed?url=${SHEET}${options}&layout=list&dates=datetime&timezone=${zone}`);
    assertMatch((await page.text()).replace(/<style>.*<\/style>|<[^>]*>/gs, ""), /Mar 13.*7:30\sPM/);
  }
  assertEquals((await pad.json(feedPath(SHEET))).items[0].date_published, "2027-03-13T19:30:00Z");
  assertEquals(
    (await pad.json(feedPath(`${SHEET}#zone=Europe/Paris`))).items[0].date_published,
    "2027-03-13T18:30:00Z",
  );
});

Deno.test("digits of full width sort by their value", async () => {
  const pad = padOnWeb({ "/s.csv": "Name,Price\nA,90\nB,１２．５\nC,7" });
  assertEquals(titlesOf(await pad.json(feedPath(SHEET, "&sort_by=Price"))), ["C", "B", "A"]);
});
