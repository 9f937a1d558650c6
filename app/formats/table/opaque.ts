import type { FormatSpec } from '../format';
import { interleaved, row } from './vocabulary';

const ALIASES: Record<string, string> = { MJPEG: 'libcamera:MJPEG', HEVC: 'other:H265' };

/** `list` holds pairs, such as "MJPEG=MJPG". A macro that is its own fourcc stands alone. */
function opaque(list: string): FormatSpec[] {
  return list.split(/\s+/).map((pair) => {
    const [name, fourcc = name] = pair.split('=');
    return row(name, fourcc, interleaved('opaque', 'Data'), ALIASES[name]);
  });
}

/** Vendors' formats that are compressed, or whose layout is not published. */
export const OPAQUE: FormatSpec[] = opaque(
  `PISP_COMP1_RGGB=PC1R PISP_COMP1_GRBG=PC1G PISP_COMP1_GBRG=PC1g PISP_COMP1_BGGR=PC1B PISP_COMP1_MONO=PC1M
   PISP_COMP2_RGGB=PC2R PISP_COMP2_GRBG=PC2G PISP_COMP2_GBRG=PC2g PISP_COMP2_BGGR=PC2B PISP_COMP2_MONO=PC2M
   MT21C=MT21 QC08C=Q08C QC10C=Q10C AJPG HEXTILE=HXTL S5C_UYVY_JPG=S5CI
   KONICA420=KONI SN9C20X_I420=S920 STV0680=S680 HI240=HI24 TM6000=TM60
   CPIA1=CPIA WNVA SN9C10X=S910 PWC1 PWC2 ET61X251=E625 SPCA561=S561 PAC207=P207 MR97310A=M310
   JL2005BCD=JL20 SN9C2028=SONX SQ905C=905C PJPG OV511=O511 OV518=O518 JPGL SE401=S401`,
);

export const COMPRESSED: FormatSpec[] = opaque(
  `MJPEG=MJPG JPEG DV=dvsd MPEG MPEG1=MPG1 MPEG2=MPG2 MPEG2_SLICE=MG2S MPEG4=MPG4 XVID
   H263 H264 H264_NO_SC=AVC1 H264_MVC=M264 H264_SLICE=S264 HEVC HEVC_SLICE=S265
   VC1_ANNEX_G=VC1G VC1_ANNEX_L=VC1L VP8=VP80 VP8_FRAME=VP8F VP9=VP90 VP9_FRAME=VP9F AV1=AV01 AV1_FRAME=AV1F
   FWHT FWHT_STATELESS=SFWH SPK=SPK0 RV30 RV40`,
);
